import { formatCents, sumCents } from "../shared/money"
import type { Attempt, Operation, Problem } from "../shared/records"
import { elapsedMs, MINUTE } from "../shared/time"
import type { OperationKind } from "../shared/vocabulary"
import { availableParts } from "./operations"

/** How long after a late outcome the same amount is taken for a repeat rather than a new intent. */
const REPEAT_WINDOW_MS = 15 * MINUTE

/** Somebody means to capture, refund or release so many cents. It may take several operations. */
export type OperationIntent = {
  attemptId: string
  kind: OperationKind
  cents: number
  requestedBy: string | null
  note?: string | null
  /** Medusa's capture or refund that stands for it. */
  recordId?: string
  problemId?: string
}

/** Whoever saw an error, or nothing, may press the button again for the same money. */
export function looksRepeated(operation: Operation, intent: OperationIntent, now: Date): boolean {
  return (
    operation.state === "succeeded" &&
    operation.outcome_was_late &&
    !operation.repeat_warned &&
    operation.kind === intent.kind &&
    operation.amount_cents === intent.cents &&
    operation.finished_at !== null &&
    elapsedMs(operation.finished_at, now) < REPEAT_WINDOW_MS
  )
}

/**
 * With an idempotency key, Medusa asks again under the same record. A problem asks for one denied
 * part of a record, whatever became of the other parts.
 */
export function isAskedAgain(
  { origin_record_id, problem_id }: Operation,
  intent: OperationIntent
): boolean {
  return (
    origin_record_id === intent.recordId && (!intent.problemId || problem_id === intent.problemId)
  )
}

/** An operation like the intent that Medusa shows, which SIBS denied and nobody has made up for. */
export function findDenied(
  operations: readonly Operation[],
  intent: OperationIntent
): Operation | undefined {
  const alike = operations.filter(
    ({ kind, amount_cents, record_id }) =>
      kind === intent.kind && amount_cents === intent.cents && record_id !== null
  )
  const isShownInVain = ({ record_id }: Operation): boolean =>
    alike.every(
      (one) => one.record_id !== record_id || (one.state === "refused" && one.finished_at)
    )
  return alike.find(isShownInVain)
}

export function describeDoubt({ kind, state, amount_cents }: Operation, refused: string): string {
  const earlier = `An earlier ${kind} of ${formatCents(amount_cents)}`
  return state === "succeeded"
    ? `${earlier} went through at SIBS and will show here in a moment, so ${refused}.`
    : `${earlier} has no outcome from SIBS yet, so ${refused}. It will show here once SIBS confirms it, or else under SIBS → Problems.`
}

/** Whether the problem may be of money that this intent would move a second time. */
export function standsInWay(
  { kind, transaction_id, detail }: Problem,
  intent: OperationIntent
): boolean {
  const isOwn = transaction_id === intent.attemptId
  if (kind === "reversed") return isOwn && !detail.operation
  if (!detail.likely) return isOwn
  const isAlike =
    detail.amount_cents === intent.cents && (detail.operation ?? intent.kind) === intent.kind
  return (
    isAlike ||
    detail.likely.some(({ sibs_transaction_id }) => sibs_transaction_id === intent.attemptId)
  )
}

export function describeShortfall(
  intent: OperationIntent,
  attempt: Attempt,
  operations: readonly Operation[]
): string {
  const left = formatCents(sumCents(availableParts(intent.kind, attempt, operations)))
  const verb = intent.kind === "cancellation" ? "release" : intent.kind
  return `SIBS has only ${left} left to ${verb} on this payment`
}
