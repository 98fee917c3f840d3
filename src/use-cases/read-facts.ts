import { modeOf } from "../domain/accounts/modes"
import { awaitsPlacing, isLive } from "../domain/attempts/attempts"
import { placedOrderId } from "../domain/carts/contents"
import { awaitsCompletion, isFinished, twinsOf } from "../domain/carts/leftovers"
import { findShortage } from "../domain/carts/obstacles"
import { lostItsSession } from "../domain/carts/paid-cart"
import { owedCents } from "../domain/orders/debt"
import {
  collectionOf,
  type Facts,
  type LedgerFacts,
  type Leftover,
  type Order,
  type OrderFailure,
  paymentsOf,
  requestOf,
  type SettlementSettings,
} from "../domain/orders/facts"
import { isRedirected, isTiedToDetails } from "../domain/saved-methods/choice"
import type { Services } from "./services"

/**
 * `full` reads all. The others make do with a glance at an order that nothing has touched since its
 * checkout: `debt` gives what it owes, and `first_payment` also all that applying one needs.
 */
export type Depth = "full" | "first_payment" | "debt"

/** Both sides of an order, or of a cart that has none. */
export async function readFacts(
  services: Services,
  ledger: LedgerFacts,
  depth: Depth,
  failure: OrderFailure | null = null
): Promise<Facts> {
  const { medusa } = services
  const known = { ...ledger, settings: await readSettlementSettings(services) }
  const orderId = ledger.requests.find((request) => request.order_id)?.order_id
  const order = orderId ? await readOrder(services, orderId, ledger, depth) : null
  const withOrder = async (found: Order): Promise<Facts> => ({
    ...known,
    order: found,
    redirected_ids: depth === "debt" ? [] : await findRedirected(services, found, ledger),
    change_canceled_at:
      depth !== "debt" && asksTooMuch(found, ledger)
        ? await services.medusa.readChangeCanceledAt(found.id)
        : null,
    leftovers: depth === "debt" ? undefined : await readLeftovers(services, ledger, [], found.id),
  })
  if (order && isFinished(order, ledger)) return withOrder(order)

  const cartId = ledger.requests.find((request) => request.cart_id)?.cart_id
  const cart = cartId ? await medusa.readCart(cartId) : null
  const placed = cart?.order_id ? await medusa.readOrder(cart.order_id) : null
  const withoutOrder = { ...known, order: null, failure }
  if (placed && isFinished(placed, ledger)) {
    return isOurs(placed, ledger) ? withOrder(placed) : { ...withoutOrder, cart: null }
  }
  if (depth === "debt") return { ...withoutOrder, cart }

  const isAwaited = cart !== null && awaitsCompletion(ledger)
  const linkedIds = isAwaited ? Object.values(await medusa.readOrderLinks(cart)).flat() : []
  const isPaid = cart !== null && ledger.attempts.some(awaitsPlacing)
  const { flaw, needs = [] } = isPaid ? await medusa.readCartNeeds(cart.id) : {}
  return {
    ...withoutOrder,
    failure: failure && cart && lostItsSession(failure, cart) ? null : failure,
    cart: cart && {
      ...cart,
      is_half_completed: isAwaited && (cart.is_completed || linkedIds.length > 0),
      obstacle: (failure && flaw) ?? findShortage(needs),
    },
    leftovers: await readLeftovers(services, ledger, linkedIds, null),
  }
}

function readLeftovers(
  { medusa, clock }: Services,
  ledger: LedgerFacts,
  linkedIds: string[],
  exceptId: string | null
): Promise<Leftover[]> {
  const listedIds = ledger.problems
    .filter(({ kind, status }) => kind === "leftover_order" && status === "open")
    .map(({ subject_id }) => subject_id)
  return medusa.listLeftovers({
    linkedIds,
    listedIds,
    twins: twinsOf(ledger, clock.now()),
    exceptId,
  })
}

async function readOrder(
  { medusa }: Services,
  id: string,
  ledger: LedgerFacts,
  depth: Depth
): Promise<Order | null> {
  const isPlain =
    ledger.requests.some((request) => request.cart_id) &&
    ledger.operations.length === 0 &&
    (depth === "debt" || ledger.attempts.every((attempt) => attempt.destination === null))
  const glance = depth !== "full" && isPlain ? await medusa.glanceAtOrder(id) : null
  return glance && (depth === "debt" || paymentsOf(glance).length === 0)
    ? glance
    : medusa.readOrder(id)
}

function asksTooMuch(order: Order, ledger: LedgerFacts): boolean {
  const owed = owedCents(order, ledger)
  return owed > 0 && ledger.attempts.some((one) => isLive(one) && one.amount_cents > owed)
}

/** Money that the merchant has attached to the order, or made it from, is there by their word. */
async function findRedirected(
  { medusa }: Services,
  order: Order,
  ours: LedgerFacts
): Promise<string[]> {
  const tied = ours.attempts.filter(
    (one) =>
      awaitsPlacing(one) &&
      one.moved_by !== "admin" &&
      placedOrderId(one) !== order.id &&
      isTiedToDetails(one, requestOf(one, ours))
  )
  if (tied.length === 0) return []
  const payer = await medusa.readPayer("order", order.id)
  return tied.filter((one) => isRedirected(one, requestOf(one, ours), payer)).map(({ id }) => id)
}

/** A cart that the shopper went on to pay with another provider concerns us only if SIBS has money. */
function isOurs(order: Order, { requests, attempts }: LedgerFacts): boolean {
  return (
    attempts.some((attempt) => awaitsPlacing(attempt) || (isLive(attempt) && attempt.reference)) ||
    requests.some((request) => collectionOf(request, order))
  )
}

async function readSettlementSettings({
  ledger: { settings },
}: Services): Promise<SettlementSettings> {
  const config = await settings.current()
  return {
    ...config.values,
    mode: config.mode,
    test_account_ids: config.allCredentials
      .map(({ id }) => id)
      .filter((id) => modeOf(config, id) === "test"),
    pay_url_base: await settings.payUrl(""),
  }
}
