import { isOnOrder } from "../../domain/attempts/attempts"
import { inDoubt } from "../../domain/operations/intents"
import type { MedusaRecord, RecordKind } from "../../domain/orders/facts"
import { abandonedChange, unknownRecords } from "../../domain/orders/repairs"
import { notAllowed } from "../../domain/shared/refusals"
import { readFacts } from "../read-facts"
import type { Services } from "../services"
import { settleNow } from "../settle/settle-order"

export type ClearBusyMark = () => Promise<void>
type Move = { paymentId: string; kind: RecordKind; key?: string }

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
  orderId: string,
  move?: Move
): Promise<ClearBusyMark | null> {
  const { ledger, clock } = services
  const request = await ledger.requests.findByOrder(orderId)
  if (!request) return null

  const clearBusyMark = await ledger.operations.markBusy(orderId, clock.now())
  if (!clearBusyMark) {
    throw notAllowed(
      "Another capture, refund or cancellation of this order is under way, so nothing was sent.",
      "order_busy"
    )
  }
  const obstacle = await findObstacle(services, request.id, move).catch(async (error: unknown) => {
    await clearBusyMark()
    throw error
  })
  if (!obstacle) return clearBusyMark

  await clearBusyMark()
  await settleNow(services, request.id)
  const { problems } = await ledger.settlements.read(request.id)
  const problem = problems.find((one) => one.subject_id === obstacle.id && one.status === "open")
  const { kind } = obstacle
  const cure = problem
    ? `Settle ${problem.id} first, under SIBS → Problems.`
    : "Try again in a minute."
  const details = problem && { problem_id: problem.id }
  throw kind
    ? notAllowed(
        `Medusa has another ${kind} that is not on the order, so nothing was sent. ${cure}`,
        "record_in_the_way",
        { operation: kind, ...details }
      )
    : notAllowed(
        `A credit line was left open on this order, so nothing was sent. ${cure}`,
        "credit_line_open",
        details
      )
}

/** A row that Medusa would count, or trip over, although SIBS never heard of it. */
async function findObstacle(
  services: Services,
  requestId: string,
  move?: Move
): Promise<{ id: string; kind?: RecordKind } | null> {
  const facts = await readFacts(services, await services.ledger.settlements.read(requestId), "full")
  const { order } = facts
  if (!order) return null
  const isInWay = ({ payment_id, kind, idempotency_key }: MedusaRecord): boolean =>
    !move ||
    // Under its own key, Medusa takes up a refund that was cut short.
    (payment_id === move.paymentId && kind === move.kind && idempotency_key !== move.key)
  const record = facts.attempts
    .filter(isOnOrder)
    .flatMap((attempt) => unknownRecords(attempt, order, facts))
    .find((one) => !one.is_entered && isInWay(one))
  return record ?? (move?.kind === "capture" ? null : abandonedChange(order))
}

export async function markPaymentBusy(
  services: Services,
  move: Move
): Promise<ClearBusyMark | null> {
  const { paymentId, kind } = move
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
  return markOrderBusy(services, request.order_id, move)
}
