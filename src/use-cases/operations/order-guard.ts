import { inDoubt } from "../../domain/operations/intents"
import { notAllowed } from "../../domain/shared/refusals"
import type { Services } from "../services"
import { settleNow } from "../settle/settle-order"

export type ClearBusyMark = () => Promise<void>

/** While a capture or refund has no outcome, nobody can say what a change to the order should do. */
export async function refuseWhileInDoubt(
  { ledger }: Services,
  orderId: string,
  refused = "the order was not changed"
): Promise<void> {
  const operation = await ledger.operations.findInDoubt(orderId)
  if (operation) throw inDoubt(operation, refused)
}

/** Lets one of Medusa's routes move an order's money at a time. Null for an order that is not ours. */
export async function markOrderBusy(
  services: Services,
  orderId: string
): Promise<ClearBusyMark | null> {
  const { ledger, clock } = services
  const request = await ledger.requests.findByOrder(orderId)
  if (!request) return null

  // The mark of a route that died is our proof of what it left, so that is cleared away first.
  const [{ id, busy_until }] = (await ledger.settlements.read(request.id)).requests
  if (busy_until && busy_until <= clock.now()) await settleNow(services, id)

  const clearBusyMark = await ledger.operations.markBusy(orderId, clock.now())
  if (clearBusyMark) return clearBusyMark
  throw notAllowed(
    "Another capture, refund or cancellation of this order is under way, so nothing was sent.",
    "order_busy"
  )
}

export async function markPaymentBusy(
  services: Services,
  paymentId: string,
  kind: "capture" | "refund"
): Promise<ClearBusyMark | null> {
  const request = await services.ledger.requests.findByPayment(paymentId)
  if (!request?.order_id) return null

  if (
    kind === "refund" &&
    (await services.medusa.listUncancelledOrders([request.order_id])).length === 0
  ) {
    throw notAllowed(
      "This order is cancelled, and Medusa's refund would fail after SIBS had made it. Refund it under SIBS → Problems.",
      "refund_of_canceled_order"
    )
  }
  // Of a payment that we have just captured Medusa asks no provider, and enters the capture beside us.
  if (kind === "capture") {
    await refuseWhileInDoubt(services, request.order_id, "nothing more was sent")
  }
  return markOrderBusy(services, request.order_id)
}
