import { type CartContents, placedOrderId } from "../../domain/carts/contents"
import { isRedirected } from "../../domain/saved-methods/choice"
import type { Attempt } from "../../domain/shared/records"
import { notAllowed } from "../../domain/shared/refusals"
import { messageOf } from "../../domain/shared/text"
import type { WholeCart } from "../../medusa"
import type { Services } from "../services"

/** What an attempt paid for: our copy, or else the cart, if that still comes to the same. */
export async function readPaidFor(
  { ledger, medusa }: Services,
  attempt: Attempt,
  cartId: string
): Promise<{ contents: CartContents; cart: WholeCart | null }> {
  const cart = await medusa.readWholeCart(cartId)
  const copy = (await ledger.cartCopies.read([attempt.id])).get(attempt.id)
  const contents = copy ?? (cart?.total_cents === attempt.amount_cents ? cart.contents : null)
  if (contents) return { contents, cart }
  throw notAllowed(
    "The cart has changed or gone, and no record is kept of what this paid for. Make the order by hand and attach the money, or refund it.",
    "nothing_to_place"
  )
}

/**
 * Makes the order that was paid for, as a draft if need be. The cart and the request name it before
 * it exists. So a crash leaves either a link with no order, which is undone, or the cart's one order.
 */
export async function placeOrder(
  services: Services,
  attempt: Attempt,
  cartId: string
): Promise<void> {
  const { ledger, medusa, logger } = services
  const id = placedOrderId(attempt)
  const request = await ledger.requests.get(attempt.request_id ?? "")
  const { contents, cart } = await readPaidFor(services, attempt, cartId)
  // Any of these leaves the merchant something to check or to fill in.
  const isComplete =
    cart?.buyer.email &&
    cart.contents.region_id === contents.region_id &&
    contents.credit_lines.length === 0 &&
    !isRedirected(attempt, request, await medusa.readPayer("cart", cartId)) &&
    (await medusa.hasVariants(contents))

  await ledger.requests.reviseUnplaced(request.id, { order_id: id })
  if (cart) await medusa.closeCart(cartId, id)
  await medusa.createDraft(
    id,
    contents,
    cart?.buyer ?? { customer_id: attempt.buyer_id ?? undefined }
  )
  if (!isComplete) return
  await medusa.convertDraft(id).catch((error: unknown) => {
    logger.warn(`[sibs] A paid order stays a draft, order=${id}: ${messageOf(error)}`)
  })
}
