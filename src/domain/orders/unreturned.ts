// Money that should have gone back to the shopper, and has not. Listed twice, it may be paid twice.
import { availableParts, capturedCents, refundableParts } from "../operations/operations"
import { sumCents } from "../shared/money"
import type { Attempt, Problem } from "../shared/records"
import { findProblem } from "./effects"
import { moneyAtRest, type OrderFacts, recordsOf } from "./facts"
import { clear, raise, type Step } from "./steps"

const WAYS_BACK = ["refund", "cancellation"] as const
type WayBack = (typeof WAYS_BACK)[number]

/** A refund or release that failed is owed only as far as SIBS still has the money. */
export function* reviseFailures(facts: OrderFacts): Iterable<Step> {
  for (const { attempt, operations } of moneyAtRest(facts)) {
    for (const way of WAYS_BACK) {
      const reversals = problemsOf(attempt, facts).filter(
        ({ kind, status, detail }) =>
          kind === "reversed" && status === "open" && (detail.operation ?? way) === way
      )
      let room = sumCents(availableParts(way, attempt, operations)) - centsOf(reversals)

      for (const failed of operations.filter(({ kind }) => kind === way).reverse()) {
        const problem = findProblem(facts, { subject_id: failed.id, kind: "refund_failed" })
        if (problem?.status !== "open") continue
        const detail = { ...problem.detail, amount_cents: Math.min(failed.amount_cents, room) }
        room -= detail.amount_cents
        yield detail.amount_cents > 0
          ? raise({ kind: "refund_failed", attempt, subjectId: failed.id, detail })
          : clear(failed.id, "refund_failed")
      }
    }
  }
}

/** Medusa cancels an order even when its refund fails, or while a capture is in doubt. */
export function* raiseRefundsOwed(facts: OrderFacts): Iterable<Step> {
  if (facts.order.status !== "canceled") return

  for (const { attempt, payment, operations } of moneyAtRest(facts)) {
    // A refund that only Medusa shows has a problem of its own, or was made another way.
    const unrefunded = capturedCents(attempt, operations) - sumCents(recordsOf(payment, "refund"))
    const kept = Math.min(sumCents(refundableParts(attempt, operations)), unrefunded)
    const amount_cents = kept - listedCents("refund", attempt, facts)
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

/** What the problems of failed operations say is owed, and what a reversal says has gone back. */
export function listedCents(way: WayBack, attempt: Attempt, facts: OrderFacts): number {
  const isListing = ({ kind, subject_id, resolution, detail }: Problem): boolean =>
    kind === "refund_failed"
      ? subject_id !== attempt.id && detail.operation === way && resolution !== "refunded"
      : kind === "reversed" && !detail.operation && !resolution
  return centsOf(problemsOf(attempt, facts).filter(isListing))
}

function problemsOf({ id }: Attempt, { problems }: OrderFacts): Problem[] {
  return problems.filter(({ transaction_id }) => transaction_id === id)
}

function centsOf(problems: Problem[]): number {
  return problems.reduce((total, { detail }) => total + (detail.amount_cents ?? 0), 0)
}
