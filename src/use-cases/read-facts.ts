import { awaitsPlacing, isLive } from "../domain/attempts"
import { modeOf } from "../domain/modes"
import {
  type Facts,
  type LedgerFacts,
  type Order,
  paymentsOf,
  type Terms,
} from "../domain/settlement/facts"
import type { Doors } from "./doors"

/**
 * `full` reads all. The others make do with a glance at an order that nothing has touched since its
 * checkout: `debt` gives what it owes, and `first_payment` also all that applying one needs.
 */
export type Depth = "full" | "first_payment" | "debt"

/** Both sides of an order, or of a cart that has none. */
export async function readFacts(doors: Doors, ledger: LedgerFacts, depth: Depth): Promise<Facts> {
  const known = { ...ledger, terms: await readTerms(doors) }
  const orderId = ledger.requests.find((request) => request.order_id)?.order_id
  const order = orderId ? await readOrder(doors, orderId, ledger, depth) : null
  if (order) return { ...known, order }

  const cartId = ledger.requests.find((request) => request.cart_id)?.cart_id
  const cart = cartId ? await doors.medusa.readCart(cartId) : null
  const placed = cart?.order_id ? await doors.medusa.readOrder(cart.order_id) : null
  if (placed && isOurs(placed, ledger)) return { ...known, order: placed }
  return { ...known, order: null, cart: placed ? null : cart, completion_error: null }
}

async function readOrder(
  { medusa }: Doors,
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

/** A cart that the shopper went on to pay with another provider concerns us only if SIBS has money. */
function isOurs(order: Order, { requests, attempts }: LedgerFacts): boolean {
  const sessions = order.collections.flatMap((collection) => collection.sessions)
  return (
    attempts.some((attempt) => awaitsPlacing(attempt) || (isLive(attempt) && attempt.reference)) ||
    requests.some((request) => sessions.some(({ id }) => id === request.payment_session_id))
  )
}

async function readTerms({ ledger: { settings } }: Doors): Promise<Terms> {
  const config = await settings.current()
  return {
    ...config.values,
    mode: config.mode,
    test_account_ids: config.accounts
      .map(({ id }) => id)
      .filter((id) => modeOf(config, id) === "test"),
    pay_url_base: await settings.payUrl(""),
  }
}
