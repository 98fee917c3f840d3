import { isOnOrder } from "../attempts/attempts"
import { operationsOn } from "../operations/operations"
import { owedCents } from "../orders/debt"
import { findProblem } from "../orders/effects"
import { type Facts, moneyAtRest, type OrderFacts, paymentOf, type Round } from "../orders/facts"
import { type LedgerStep, raise, updateAttempt } from "../orders/steps"
import type { Attempt, Operation, Problem } from "../shared/records"
import type { ProblemKind } from "../shared/vocabulary"
import { balanceOf, type PaymentFacts } from "./balance"
import { STRAY_KINDS } from "./strays"

/** One payment's part of an order's facts, or of a cart's. */
export function paymentFactsOf(attempt: Attempt, facts: Facts): PaymentFacts {
  const { order } = facts
  const payment = order && isOnOrder(attempt) && paymentOf(attempt, order)
  return {
    attempt,
    operations: operationsOn(attempt, facts.operations),
    problems: facts.problems.filter(({ transaction_id }) => transaction_id === attempt.id),
    order: order && payment ? { ...order, payment, owed_cents: owedCents(order, facts) } : null,
  }
}

export function releaseHolds(facts: OrderFacts, { now }: Round): LedgerStep[] {
  return moneyAtRest(facts)
    .filter(
      ({ attempt }) =>
        attempt.is_hold && balanceOf(paymentFactsOf(attempt, facts), now).is_to_release
    )
    .map(({ attempt }) => ({ type: "release", attempt }))
}

export function followBalances(facts: Facts, { now }: Round): LedgerStep[] {
  return facts.attempts.flatMap((attempt) => followBalance(paymentFactsOf(attempt, facts), now))
}

/**
 * The one rule that raises, resizes and closes the balance's problems. It waits while an operation
 * is under way, since the end of that runs it again.
 */
export function followBalance(facts: PaymentFacts, now: Date): LedgerStep[] {
  const { attempt, operations, problems, order } = facts
  if (attempt.received_cents === null || operations.some((one) => !one.finished_at)) return []
  const { differences } = balanceOf(facts, now)

  const isGone = (problem: Problem): boolean =>
    problem.status === "open" &&
    (BALANCE_KINDS.includes(problem.kind) || (!order && STRAY_KINDS.includes(problem.kind))) &&
    !findProblem({ problems: differences }, problem)
  // A cart's money is kept from its order for a refund, and a refused one must change nothing.
  const isCartsAgain =
    problems.some(({ status, detail }) => status === "open" && detail.cart_id) &&
    operations.every(({ state }) => state === "refused")
  return [
    ...problems.filter(isGone).map((problem) => close(problem, operations)),
    ...differences.map(({ kind, subject_id: subjectId, detail }) =>
      raise({ kind, subjectId, detail, attempt, reopens: true })
    ),
    ...(isCartsAgain ? [updateAttempt(attempt, { destination: null })] : []),
  ]
}

const BALANCE_KINDS: readonly ProblemKind[] = [
  "refund_failed",
  "reversed",
  "overpaid",
  "hold_expiring",
]

/** In the name of whoever took its way out, if anybody did. */
function close({ id, kind, subject_id }: Problem, operations: Operation[]): LedgerStep {
  const cure = operations.findLast((one) => one.problem_id === id && one.state === "succeeded")
  const resolution = cure?.sent_at ? "refunded" : "recorded"
  return { type: "clear", subject_id, kind, ...(cure && { resolution, by: cure.requested_by }) }
}
