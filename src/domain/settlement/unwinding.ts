import { isOnOrder } from "../attempts"
import { sumCents } from "../money"
import { heldCents, operationsOn, refundableParts } from "../operations"
import type { Attempt, Operation, Problem } from "../records"
import { isBusy } from "./audit"
import { owedCents } from "./debt"
import {
  isOpen,
  type OrderFacts,
  type Payment,
  paymentOf,
  paymentsOf,
  recordsOf,
  type Round,
} from "./facts"
import { clear, raise, type Step, updateRequest } from "./steps"

type Paid = { attempt: Attempt; payment: Payment; operations: Operation[] }

/** The order's money on which no operation is under way. The end of one wakes the order again. */
function moneyAtRest(facts: OrderFacts): Paid[] {
  return facts.attempts.filter(isOnOrder).flatMap((attempt) => {
    const payment = paymentOf(attempt, facts.order)
    const operations = operationsOn(attempt, facts.operations)
    const isAtRest = payment && operations.every(({ finished_at }) => finished_at)
    return isAtRest ? [{ attempt, payment, operations }] : []
  })
}

/** Releases what Medusa can no longer capture, and what a completed order does not need. */
export function* releaseHolds(facts: OrderFacts): Iterable<Step> {
  const { status, unpaid_cents } = facts.order
  const isOver = status === "canceled" || (status === "completed" && unpaid_cents <= 0)

  for (const { attempt, payment, operations } of moneyAtRest(facts)) {
    // These have a problem of their own. One that the merchant asked for, and SIBS refused, has none.
    const wasRefused = operations.some(
      ({ kind, state, requested_by, doubted_at }) =>
        kind === "cancellation" && state === "refused" && (!requested_by || doubted_at)
    )
    const isNeedless = (isOver || payment.is_canceled) && heldCents(attempt, operations) > 0
    if (isNeedless && !wasRefused) yield { type: "release", attempt }
  }
}

/** Medusa cancels an order even when its refund fails, or while a capture is in doubt. */
export function* listUnreturnedMoney(facts: OrderFacts): Iterable<Step> {
  if (facts.order.status !== "canceled") return

  for (const { attempt, payment, operations } of moneyAtRest(facts)) {
    // A refund that only Medusa shows has a problem of its own, or was made another way.
    const inMedusa =
      sumCents(recordsOf(payment, "capture")) - sumCents(recordsOf(payment, "refund"))
    const kept = Math.min(sumCents(refundableParts(attempt, operations)), inMedusa)
    const amount_cents = kept - listedCents(attempt, facts)
    const refusal = operations.findLast(({ kind }) => kind === "refund")?.refusal
    const error = refusal ?? "the order was cancelled without a refund"
    yield amount_cents > 0
      ? raise({
          kind: "refund_failed",
          attempt,
          detail: { operation: "refund", amount_cents, error },
        })
      : clear(attempt.id, "refund_failed")
  }
}

/** What other problems already say is owed, or has gone back. Listed twice, it may be paid twice. */
function listedCents({ id }: Attempt, { problems }: OrderFacts): number {
  const isListing = ({ kind, subject_id, resolution, detail }: Problem): boolean =>
    kind === "refund_failed"
      ? subject_id !== id && detail.operation === "refund" && resolution !== "refunded"
      : kind === "reversed" && !detail.operation && !resolution
  const others = problems.filter((problem) => problem.transaction_id === id && isListing(problem))
  return others.reduce((total, { detail }) => total + (detail.amount_cents ?? 0), 0)
}

/** Editing an authorised order makes Medusa release its hold, and tell nobody. */
export function* tellOfReleasedHolds(facts: OrderFacts, { now }: Round): Iterable<Step> {
  // Cancelling an order releases it too, some moments before the order reads as cancelled.
  if (isBusy(facts, now)) return
  const { order, requests } = facts
  const expected_cents = owedCents(order, facts)
  const isUnasked = expected_cents > 0 && order.status !== "canceled" && !requests.some(isOpen)

  for (const { attempt, payment, operations } of moneyAtRest(facts)) {
    const release = operations.findLast(
      ({ kind, state, requested_by }) =>
        kind === "cancellation" && state === "succeeded" && !requested_by
    )
    const detail = { amount_cents: release?.amount_cents, expected_cents }
    yield release && payment.is_canceled && isUnasked
      ? raise({ kind: "hold_released", attempt, detail })
      : clear(attempt.id, "hold_released")
  }
}

/** Medusa frees a cancelled order's stock, and keeps the codes and credit that placing it used up. */
export function* giveBack({ order, requests }: OrderFacts): Iterable<Step> {
  const [first] = requests
  if (order.status !== "canceled" || !first.is_order_unpaid) return

  const wasPaid = paymentsOf(order).some((payment) => recordsOf(payment, "capture").length > 0)
  if (first.cart_id && !wasPaid) yield { type: "give_back", cart_id: first.cart_id }
  yield updateRequest(first, { is_order_unpaid: false })
}
