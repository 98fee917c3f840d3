import type { ChangeEntity } from "../../medusa"
import type { Services } from "../services"
import { settleNow } from "./settle-order"

/** Medusa tells no provider when an order is edited, cancelled, or paid another way. */
export async function noticeOrderChange({ ledger }: Services, orderId: string): Promise<void> {
  await ledger.requests.wakeOrders([orderId])
  await ledger.requests.wakeOwnerOfLeftover(orderId)
}

/** A checkout of ours tells us itself. This is for a draft, and a cart that went to another provider. */
export async function noticePlacedOrder(
  { ledger, medusa }: Services,
  orderId: string
): Promise<void> {
  await ledger.requests.wakeOrders([orderId], { only: "drafts" })
  const cartId = await medusa.findCartOfOrder(orderId)
  if (cartId) await ledger.requests.wakeCart(cartId)
}

export async function noticeCanceledChange(
  services: Services,
  entity: ChangeEntity,
  id: string
): Promise<void> {
  const orderId = await services.medusa.findOrderOfChange(entity, id)
  if (orderId) await noticeOrderChange(services, orderId)
}

export async function noticeCapture(services: Services, paymentId: string): Promise<void> {
  const orderId = await services.medusa.findOrderOfPayment(paymentId)
  if (orderId) await noticeOrderChange(services, orderId)
}

/** Medusa will not replace the session of a completion that failed until we have seen to it. */
export async function noticeNewSession(services: Services, collectionId: string): Promise<void> {
  const request = await services.ledger.requests.findCompleting(collectionId)
  if (request) await settleNow(services, request.id)
}

/** The credit that a failed completion took must be back before the next one takes it again. */
export async function noticeCompletion(services: Services, cartId: string): Promise<void> {
  if (!services.medusa.hasStoreCredit()) return
  const request = await services.ledger.requests.findRolledBack(cartId)
  if (request) await settleNow(services, request.id)
}
