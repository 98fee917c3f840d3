// All that can refuse a cart speaks before its money is asked for.
import {
  findShortage,
  obstacle,
  refuseCart,
  type SibsCartObstacle,
} from "../../domain/carts/obstacles"
import type { Cart } from "../../domain/orders/facts"
import type { PaymentRequest } from "../../domain/shared/records"
import { readRefusal } from "../../domain/shared/refusals"
import { messageOf } from "../../domain/shared/text"
import { FAILURE_REASONS } from "../../domain/shared/vocabulary"
import type { CheckedCart } from "../../modules/sibs"
import type { Services } from "../services"

const PROVIDERS_OWN: unknown[] = [...FAILURE_REASONS, "sibs_unavailable", "method_unavailable"]

/** For each view of the page. It leaves out the store's own rules, which may be slow. */
export async function findObstacle(
  services: Services,
  request: PaymentRequest,
  cart: Cart
): Promise<SibsCartObstacle | null> {
  const { ledger, medusa, clock } = services
  if (await isOutdated(services, request, cart)) return obstacle("cart_changed")
  const read_at = clock.now()
  const { flaw, needs } = await medusa.readCartNeeds(cart.id)
  return (
    flaw ??
    findShortage(needs, await ledger.cartCopies.readHeld({ cart_id: cart.id, needs, read_at }))
  )
}

/** Before an attempt. The ledger compares the needs with other carts' as it records that attempt. */
export async function checkCart(
  services: Services,
  request: PaymentRequest,
  cart: Cart
): Promise<CheckedCart> {
  const { ledger, medusa, clock } = services
  if (await isOutdated(services, request, cart)) throw refuseCart(obstacle("cart_changed"))
  const { completeCartWorkflow } = await ledger.settings.current()
  const read_at = clock.now()
  const { flaw, needs, contents, total_cents } = await refuseForStore(services, cart.id, () => {
    medusa.refuseUnknownWorkflow(completeCartWorkflow)
    return medusa.validateCart(cart.id)
  })

  const found =
    total_cents === cart.total_cents ? (flaw ?? findShortage(needs)) : obstacle("cart_changed")
  if (found) throw refuseCart(found)
  return { cart_id: cart.id, needs, contents, read_at }
}

/** The session is not for the cart as it is, or the store no longer lets it be paid first. */
async function isOutdated(
  { ledger }: Services,
  { payment_session_id }: PaymentRequest,
  { collection, total_cents }: Cart
): Promise<boolean> {
  const session = collection?.sessions.find(({ id }) => id === payment_session_id)
  const { values } = await ledger.settings.current()
  return session?.amount_cents !== total_cents || !values.pay_first
}

/**
 * Runs the store's code for a shopper. A refusal reaches them in the store's words. The words of
 * any other error are for the log, as on Medusa's own routes.
 */
export async function refuseForStore<Result>(
  { logger }: Services,
  cartId: string,
  run: () => Promise<Result>
): Promise<Result> {
  try {
    return await run()
  } catch (error) {
    const refusal = readRefusal(error)
    // Our own provider's refusals have codes, by which the page has words for them.
    if (refusal && PROVIDERS_OWN.includes(refusal.code)) throw error
    if (refusal) throw refuseCart(obstacle("store_rule", refusal.message))
    logger.error(`[sibs] No money was asked for a cart, cart=${cartId}: ${messageOf(error)}`)
    throw refuseCart(obstacle("cart_refused"))
  }
}
