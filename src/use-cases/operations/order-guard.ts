import { describeDoubt } from "../../domain/operations/intents"
import { notAllowed } from "../../domain/shared/refusals"
import type { Doors } from "../services"
import { settleNow } from "../settle/settle-order"

export type Vacate = () => Promise<void>

/** While a capture or refund has no outcome, nobody can say what a change to the order should do. */
export async function refuseWhileInDoubt(
  { ledger }: Doors,
  orderId: string,
  refused = "the order was not changed"
): Promise<void> {
  const operation = await ledger.operations.findInDoubt(orderId)
  if (operation) {
    throw notAllowed(describeDoubt(operation, refused), "operation_in_doubt")
  }
}

/** Lets one of Medusa's routes move an order's money at a time. Null for an order that is not ours. */
export async function occupyOrder(doors: Doors, orderId: string): Promise<Vacate | null> {
  const { ledger, clock } = doors
  const request = await ledger.requests.findByOrder(orderId)
  if (!request) return null

  // The mark of a route that died is our proof of what it left, so that is cleared away first.
  const [{ id, busy_until }] = (await ledger.settlements.read(request.id)).requests
  if (busy_until && busy_until <= clock.now()) await settleNow(doors, id)

  const vacate = await ledger.operations.occupy(orderId, clock.now())
  if (vacate) return vacate
  throw notAllowed(
    "Another capture, refund or cancellation of this order is under way, so nothing was sent."
  )
}

export async function occupyPayment(
  doors: Doors,
  paymentId: string,
  kind: "capture" | "refund"
): Promise<Vacate | null> {
  const request = await doors.ledger.requests.findByPayment(paymentId)
  if (!request?.order_id) return null

  if (kind === "refund" && (await doors.medusa.listStanding([request.order_id])).length === 0) {
    throw notAllowed(
      "This order is cancelled, and Medusa's refund would fail after SIBS had made it. Refund it under SIBS → Problems."
    )
  }
  // Of a payment that we have just captured Medusa asks no provider, and enters the capture beside us.
  if (kind === "capture") await refuseWhileInDoubt(doors, request.order_id, "nothing more was sent")
  return occupyOrder(doors, request.order_id)
}
