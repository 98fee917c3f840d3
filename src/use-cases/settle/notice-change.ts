import type { Doors } from "../services"
import { settleNow } from "./settle-order"

/** Medusa tells no provider when an order is edited, cancelled, or paid another way. */
export async function noticeOrderChange(
  { ledger }: Doors,
  orderId: string,
  only?: "links"
): Promise<void> {
  if ((await ledger.requests.wakeOrders([orderId], { only })) > 0) ledger.waker.wake()
}

export async function noticeCapture(doors: Doors, paymentId: string): Promise<void> {
  const orderId = await doors.medusa.findOrderOfPayment(paymentId)
  if (orderId) await noticeOrderChange(doors, orderId)
}

/** Medusa will not replace the session of a completion that failed until we have seen to it. */
export async function noticeNewSession(doors: Doors, collectionId: string): Promise<void> {
  const request = await doors.ledger.requests.findCompleting(collectionId)
  if (request) await settleNow(doors, request.id)
}

/** The credit that a failed completion took must be back before the next one takes it again. */
export async function noticeCompletion(doors: Doors, cartId: string): Promise<void> {
  if (!doors.medusa.hasStoreCredit()) return
  const request = await doors.ledger.requests.findRolledBack(cartId)
  if (request) await settleNow(doors, request.id)
}
