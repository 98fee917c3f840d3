import { awaitsPlacing, isLive } from "../attempts/attempts"
import { RULES_OF } from "../methods"
import { STRAY_KINDS, whyNotStray } from "../problems/strays"
import { formatCents, sumCents, toEuros } from "../shared/money"
import type { Attempt, NewOperation, Operation, Problem } from "../shared/records"
import { notAllowed } from "../shared/refusals"
import { elapsedMs, MINUTE } from "../shared/time"
import type { OperationKind } from "../shared/vocabulary"
import { availableParts, nextPart } from "./operations"

/** How long after a late outcome the same amount is taken for a repeat rather than a new intent. */
const REPEAT_WINDOW_MS = 15 * MINUTE

/** Somebody means to capture, refund or release so many cents. It may take several operations. */
export type OperationIntent = {
  kind: OperationKind
  cents: number
  requestedBy: string | null
  note?: string | null
  /** Medusa's capture or refund that stands for it. */
  recordId?: string | null
  /** The operation that failed, and that this one makes up for. */
  replacesId?: string | null
  problemId?: string
  /** Where the sum was worked out from the payment's operations: their `outlineOf` at that time. */
  basis?: string
  /** Unfinished operations that the caller knows to be no obstacle. */
  settledIds?: readonly string[]
}

/** One payment's rows, read under its lock. `problems` also has those that name no payment. */
export type PaymentRows = { attempt: Attempt; operations: Operation[]; problems: Problem[] }

/** `warned` is the earlier operation that a refusal tells of. It is told of only once. */
export type SendPlan = { operation: NewOperation } | { refusal: Error; warned?: Operation }

/** Whether the next call towards an intent may be sent to SIBS, and what that call is. */
export function planSend(intent: OperationIntent, rows: PaymentRows, now: Date): SendPlan {
  const { kind, cents } = intent
  const { attempt, operations } = rows
  const earlier = operations.filter(
    ({ id, state }) => state !== "refused" && !intent.settledIds?.includes(id)
  )

  const warned = earlier.find((operation) => looksRepeated(operation, intent, now))
  if (warned) {
    const refusal = notAllowed(
      `An earlier ${kind} of ${formatCents(cents)} did go through. To ${kind} that amount a second time, ask again.`,
      "operation_repeated",
      { operation: kind, amount: toEuros(cents) }
    )
    return { refusal, warned }
  }
  // With an idempotency key, Medusa asks again under the same record.
  const isAskedAgain = ({ origin_record_id }: Operation): boolean =>
    !intent.problemId && origin_record_id === intent.recordId
  const obstacle = earlier.find((operation) => !operation.finished_at || isAskedAgain(operation))
  if (obstacle) return { refusal: inDoubt(obstacle, "nothing more was sent") }

  const refusal = findObjection(intent, rows) ?? changedAtSibs(intent, rows)
  if (refusal) return { refusal }
  const part = nextPart(availableParts(kind, attempt, operations), cents)
  if (!part) return { refusal: shortfall(intent, rows, "sent") }

  const operation: NewOperation = {
    ...columnsOf(intent),
    ...part,
    state: "sent",
    sent_at: now,
    origin_record_id: intent.recordId ?? null,
    record_claimed_at: now,
  }
  return { operation }
}

/** What is left of an intent once one of its calls has gone through. */
export function restOf(intent: OperationIntent, made: Operation): OperationIntent {
  const settledIds = [...(intent.settledIds ?? []), made.id]
  return { ...intent, cents: intent.cents - made.amount_cents, settledIds, basis: undefined }
}

/** Leaves it to the workers to withdraw a reference, or to release what is still held. */
export function planCancellation(attempt: Attempt, operations: Operation[]): NewOperation | null {
  const { spg_transaction_id, amount_cents, method } = attempt
  const isReference = isLive(attempt) && RULES_OF[method].canWithdraw && operations.length === 0
  const [part] =
    isReference && spg_transaction_id
      ? [{ target_spg_transaction_id: spg_transaction_id, amount_cents }]
      : availableParts("cancellation", attempt, operations)
  return part ? { ...part, kind: "cancellation", state: "queued" } : null
}

export function columnsOf(intent: OperationIntent): Pick<Operation, "kind"> & Partial<Operation> {
  return {
    kind: intent.kind,
    requested_by: intent.requestedBy,
    note: intent.note ?? null,
    problem_id: intent.problemId ?? null,
    replaces_id: intent.replacesId ?? null,
    record_id: intent.recordId ?? null,
  }
}

export function outlineOf(operations: readonly Operation[]): string {
  return operations.map(({ id, state }) => `${id} ${state}`).join()
}

/** What speaks against sending and recording alike. Two presses of one button both get this far. */
export function findObjection(intent: OperationIntent, rows: PaymentRows): Error | null {
  const { problemId, basis } = intent
  const isOpen = rows.problems.some(({ id, status }) => id === problemId && status === "open")
  if (problemId && !isOpen) return problemJustResolved()
  if (basis !== undefined && basis !== outlineOf(rows.operations)) {
    return notAllowed(
      "This payment has just changed, so nothing was done. Look at it again.",
      "payment_changed"
    )
  }
  if (rows.attempt.applied_at) return null
  // Setting it aside would leave the rest of it on no order and in no problem.
  const isListed = rows.problems.some(
    ({ kind, status }) => STRAY_KINDS.includes(kind) && status === "open"
  )
  return awaitsPlacing(rows.attempt) && !isListed ? notOnOrderYet() : whyNotStray(rows.attempt)
}

/** Whoever saw an error, or nothing, may press the button again for the same money. */
function looksRepeated(operation: Operation, intent: OperationIntent, now: Date): boolean {
  return (
    !intent.problemId &&
    operation.state === "succeeded" &&
    operation.outcome_was_late &&
    !operation.repeat_warned &&
    operation.kind === intent.kind &&
    operation.amount_cents === intent.cents &&
    operation.finished_at !== null &&
    elapsedMs(operation.finished_at, now) < REPEAT_WINDOW_MS
  )
}

/** An open problem may be about money that this intent would move a second time. */
function changedAtSibs(intent: OperationIntent, { attempt, problems }: PaymentRows): Error | null {
  const problem = problems.find(({ kind, status, transaction_id, detail }) => {
    if (status !== "open") return false
    if (kind === "reversed") return !detail.operation
    if (kind !== "changed_at_sibs") return false
    const isAlike =
      detail.amount_cents === intent.cents && (detail.operation ?? intent.kind) === intent.kind
    const isOwn = detail.likely?.some((one) => one.sibs_transaction_id === attempt.id)
    return transaction_id === attempt.id || isOwn || isAlike
  })
  return problem ? inTheWay(problem) : null
}

export function inTheWay({ id }: Problem): Error {
  return notAllowed(
    "This payment may have been changed at SIBS, so nothing was sent. Settle that first, under SIBS → Problems.",
    "changed_at_sibs",
    { problem_id: id }
  )
}

/** It has no outcome yet, or none that Medusa shows. */
export function isInDoubt(operation: Operation): boolean {
  const { kind, state, record_id, origin_record_id } = operation
  if (kind === "cancellation" || operation.finished_at) return false
  // One that Medusa keeps refusing may need a change to the order to get through.
  if (state !== "succeeded" || operation.failures > 0) return state === "sent"
  return record_id === null || origin_record_id === null || operation.outcome_was_late
}

export function inDoubt({ kind, state, amount_cents }: Operation, refused: string): Error {
  const earlier = `An earlier ${kind} of ${formatCents(amount_cents)}`
  return notAllowed(
    state === "succeeded"
      ? `${earlier} went through at SIBS and will show here in a moment, so ${refused}.`
      : `${earlier} has no outcome from SIBS yet, so ${refused}. It will show here once SIBS confirms it, or else under SIBS → Problems.`,
    "operation_in_doubt",
    { operation: kind, amount: toEuros(amount_cents), state }
  )
}

export function shortfall(
  { kind, cents }: OperationIntent,
  { attempt, operations }: PaymentRows,
  refused: "sent" | "recorded"
): Error {
  const left = sumCents(availableParts(kind, attempt, operations))
  const verb = kind === "cancellation" ? "release" : kind
  return notAllowed(
    `SIBS has only ${formatCents(left)} left to ${verb} on this payment, so ${formatCents(cents)} was not ${refused}.`,
    "too_little_left",
    { operation: kind, amount: toEuros(cents), left: toEuros(left) }
  )
}

export function notOnOrderYet(): Error {
  return notAllowed(
    "This payment is not on an order yet. Try again in a moment.",
    "payment_not_on_order"
  )
}

export function problemJustResolved(): Error {
  return notAllowed("This problem has just been resolved.", "problem_resolved")
}
