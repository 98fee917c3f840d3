import { inDoubt, inTheWay, outlineOf, problemJustResolved } from "../operations/intents"
import type { RecordIntent } from "../operations/manual-records"
import { findProblem } from "../orders/effects"
import { refuseUnlessExpected } from "../shared/expected-amount"
import { formatCents, toCents, toEuros } from "../shared/money"
import type { Problem } from "../shared/records"
import { notAllowed } from "../shared/refusals"
import type { OperationKind, ProblemAction } from "../shared/vocabulary"
import { balanceOf, type Cure, findReplaced, type PaymentFacts, totalOf } from "./balance"
import { describeProblem } from "./problems"
import { whyNotStray } from "./strays"

/** The merchant's answer to a problem, as far as it moves or records money. */
export type Answer = {
  action?: ProblemAction
  by: string
  note?: string
  kind?: OperationKind
  amount?: number
  expected_amount?: number
  keep_debt?: boolean
}

export function refuseUnlessOffered(
  { kind, status, detail }: Problem,
  action: ProblemAction
): void {
  if (status !== "open") throw notAllowed("This problem is resolved already.", "problem_resolved")
  const { actions } = describeProblem(kind, detail)
  if (actions.includes(action)) return
  throw notAllowed(
    `This problem cannot take "${action}". It takes: ${actions.join(", ")}.`,
    "action_not_offered"
  )
}

/** Whether Retry sends an operation again. Otherwise it asks again. */
export function isResent({ kind, detail }: Problem): boolean {
  return kind === "refund_failed" || (kind === "reversed" && detail.operation !== undefined)
}

/** What a problem's Refund, Retry or Record has to move: its difference, as it stands now. */
export function intentsFor(
  problem: Problem,
  facts: PaymentFacts,
  answer: Answer,
  now: Date
): RecordIntent[] {
  const isQuestion = problem.kind === "changed_at_sibs" || problem.kind === "unknown_record"
  const cures = isQuestion
    ? [cureNamedBy(problem, answer)]
    : partOf(curesOf(problem, facts, now), answer.action === "refund" ? answer.amount : undefined)
  refuseUnlessExpected(totalOf(cures), answer.expected_amount)
  return cures.map((cure, index) => ({
    ...cure,
    requestedBy: answer.by,
    note: answer.note,
    problemId: problem.id,
    keepsDebt: answer.keep_debt,
    // The later ones follow the first, which has changed the outline.
    basis: index === 0 ? outlineOf(facts.operations) : undefined,
  }))
}

function curesOf(problem: Problem, facts: PaymentFacts, now: Date): Cure[] {
  const unfinished = facts.operations.find(({ finished_at }) => !finished_at)
  if (unfinished) throw inDoubt(unfinished, "nothing more was sent")
  // The difference is known only once all that was done in the Backoffice is in the ledger.
  const change = facts.problems.find(
    ({ kind, status, transaction_id }) =>
      kind === "changed_at_sibs" && status === "open" && transaction_id
  )
  if (change) throw inTheWay(change)
  const { differences } = balanceOf(facts, now)
  const cures = findProblem({ problems: differences }, problem)?.cures ?? []
  if (cures.length > 0) {
    return cures.map((cure) => ({ replacesId: findReplaced(cure, differences), ...cure }))
  }
  throw (facts.order ? null : whyNotStray(facts.attempt)) ?? problemJustResolved()
}

function partOf(cures: Cure[], euros: number | undefined): Cure[] {
  const left = totalOf(cures)
  const cents = euros === undefined ? left : toCents(euros)
  if (cents === left) return cures
  if (cents > left) {
    throw notAllowed(
      `This problem is about ${formatCents(left)}, so ${formatCents(cents)} was not refunded.`,
      "more_than_listed",
      { left: toEuros(left), amount: toEuros(cents) }
    )
  }
  if (cures.some(({ kind }) => kind !== "refund")) {
    throw notAllowed("Money that is only held can be released only as a whole.", "hold_is_whole")
  }
  return [{ kind: "refund", cents }]
}

function cureNamedBy({ kind, subject_id, detail }: Problem, answer: Answer): Cure {
  const operation = detail.operation ?? answer.kind
  if (!operation) {
    throw notAllowed(
      "SIBS does not say what this was. Give its kind: capture, refund or cancellation.",
      "kind_required"
    )
  }
  const cents = detail.amount_cents ?? toCents(answer.amount ?? 0)
  if (cents === 0) {
    throw notAllowed("SIBS does not say how much it was. Give its amount.", "amount_required")
  }
  return { kind: operation, cents, recordId: kind === "unknown_record" ? subject_id : null }
}
