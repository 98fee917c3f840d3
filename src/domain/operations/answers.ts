// The only source of a change to an operation's state.
import { isLive } from "../attempts/attempts"
import type { Report } from "../attempts/report"
import { backoffMs, nextLookAtOperation } from "../attempts/schedule"
import { reportsFailure } from "../attempts/states"
import { ERROR_TEXTS } from "../shared/error-texts"
import type { Attempt, NewProblem, Operation } from "../shared/records"
import { after, DAY, elapsedMs, HOUR, latest, MINUTE, SECOND } from "../shared/time"
import { isWithdrawal } from "./operations"

const LOOK_UPS_BEFORE_PROBLEM = 3
const REFUND_ABOVE_WHAT_IS_LEFT = "E0528"

/** What is known of an operation after a call. */
export type Verdict = {
  state: "succeeded" | "refused" | "sent"
  spg_transaction_id: string | null
  message: string | null
  /** SIBS' return code. */
  code: string | null
  /** Why the call gave no answer. `passing`: SIBS did nothing, and may well do it later. */
  fault: "passing" | "not_found" | "other" | null
}

export type OperationAnswer =
  /** To a call whose caller waits. `is_late`: the reply itself gave no outcome. */
  | { from: "reply"; verdict: Verdict; is_late: boolean; is_unsent: boolean }
  /** To a cancellation that was left for the workers. */
  | { from: "queue"; verdict: Verdict }
  /** `is_notified_denied`: a stored notification says that it failed. */
  | { from: "status"; verdict: Verdict; is_notified_denied: boolean }
  | { from: "merchant"; went_through: boolean }

export type OperationEffect = {
  changes: Partial<Operation>
  /** When it next needs a worker. Null for never. */
  due: Date | null
  raise?: Pick<NewProblem, "kind" | "detail" | "reopens">
}

/** `jitter` is random, from 0 to 1. */
type Moment = { now: Date; jitter: number }

/** All that one answer does to an operation. What is then owed to whom is the balance's to say. */
export function planOperationAnswer(
  operation: Operation,
  attempt: Attempt,
  answer: OperationAnswer,
  moment: Moment
): OperationEffect {
  const { now } = moment
  if (answer.from === "merchant") {
    const state = answer.went_through ? "succeeded" : "refused"
    const message = ERROR_TEXTS.denied_by_merchant
    return { changes: lateOutcome(operation, { ...unsent(message), state }, now), due: now }
  }

  const { verdict } = answer
  const effect =
    answer.from === "reply"
      ? afterReply(answer, now)
      : answer.from === "queue"
        ? afterQueuedCall(operation, attempt, verdict, moment)
        : operation.finished_at
          ? afterSecondLook(operation, answer, moment)
          : afterFollowUp(operation, attempt, verdict, moment)
  // We send only what our ledger has left, so this may be the one sign of a Backoffice refund.
  if (effect.changes.state !== "refused" || verdict.code !== REFUND_ABOVE_WHAT_IS_LEFT) {
    return effect
  }
  const detail = { operation: "refund", error: verdict.message ?? "" } as const
  return { ...effect, raise: { kind: "changed_at_sibs", detail } }
}

/** A notification decides nothing. It makes us ask Status, and may put an outcome in doubt. */
export function planOperationNotice(
  { state, kind }: Operation,
  report: Pick<Report, "succeeded" | "outcome">,
  now: Date
): Partial<Operation> | null {
  if (state === "sent") return {}
  if (state === "refused" && kind !== "cancellation" && report.succeeded) {
    return { state: "sent", finished_at: null, refusal: null }
  }
  return state === "succeeded" && reportsFailure(report.outcome) ? { doubted_at: now } : null
}

/** For an operation that we keep from SIBS ourselves. */
export function unsent(message: string, fault: Verdict["fault"] = null): Verdict {
  return { state: "refused", spg_transaction_id: null, message, code: null, fault }
}

function afterReply(answer: OperationAnswer & { from: "reply" }, now: Date): OperationEffect {
  const changes = {
    ...changesOf(answer.verdict),
    ...(answer.is_unsent && { sent_at: null }),
    outcome_was_late: answer.is_late,
    record_claimed_at: now,
  }
  return { changes, due: after(now, SECOND / 2) }
}

function afterQueuedCall(
  operation: Operation,
  attempt: Attempt,
  verdict: Verdict,
  moment: Moment
): OperationEffect {
  const { now } = moment
  const isWorthRepeating = isLive(attempt) || elapsedMs(operation.created_at, now) < DAY
  if (verdict.fault === "passing" && isWorthRepeating) return requeue(operation, verdict, moment)
  if (verdict.state !== "sent") return { changes: lateOutcome(operation, verdict, now), due: now }
  // A withdrawal keeps its count, so that its repeats thin out.
  const failures = isWithdrawal(operation, attempt) ? operation.failures : 0
  return { changes: { ...changesOf(verdict), failures }, due: now }
}

/** For an operation whose reply was lost, or gave no outcome. */
function afterFollowUp(
  operation: Operation,
  attempt: Attempt,
  verdict: Verdict,
  moment: Moment
): OperationEffect {
  const { now } = moment
  if (verdict.state !== "sent") return { changes: lateOutcome(operation, verdict, now), due: now }

  const failures = operation.failures + 1
  const isSilent = verdict.fault
    ? failures >= LOOK_UPS_BEFORE_PROBLEM
    : elapsedMs(operation.created_at, now) >= HOUR
  // A withdrawal moves no money, and Status is asked before each one, so it is safe to repeat.
  if (isWithdrawal(operation, attempt) && (verdict.fault || isSilent)) {
    return requeue(operation, verdict, moment)
  }
  const detail = { operation: operation.kind, amount_cents: operation.amount_cents }
  return {
    changes: { ...changesOf(verdict), outcome_was_late: true, failures },
    due: nextTry(operation, moment),
    ...(isSilent && { raise: { kind: "operation_unconfirmed", detail, reopens: true } }),
  }
}

/** No first reply is final. That Status does not know an operation is no contradiction. */
function afterSecondLook(
  operation: Operation,
  { verdict, is_notified_denied }: OperationAnswer & { from: "status" },
  moment: Moment
): OperationEffect {
  const { now } = moment
  const isMade = operation.state === "succeeded"
  if (verdict.state !== "sent" && verdict.state !== operation.state) {
    const changes = { ...lateOutcome(operation, verdict, now), doubted_at: isMade ? now : null }
    return { changes: { ...changes, finished_at: null }, due: now }
  }
  if (verdict.fault === "not_found") {
    // SIBS' "declined" webhook can arrive before its "success" reply, and leaves `doubted_at` null.
    const isDenied = operation.doubted_at || (is_notified_denied && !operation.outcome_was_late)
    return isMade && isDenied
      ? { changes: { state: "sent", doubted_at: now, finished_at: null, failures: 0 }, due: now }
      : { changes: {}, due: null }
  }
  const since = latest(operation.finished_at ?? now, [operation.doubted_at])
  return verdict.state === "sent" && elapsedMs(since, now) < DAY
    ? { changes: { failures: operation.failures + 1 }, due: nextTry(operation, moment) }
    : { changes: { failures: 0 }, due: isMade ? nextLookAtOperation(since, now) : null }
}

/** An outcome that nobody was waiting for. */
function lateOutcome(operation: Operation, verdict: Verdict, now: Date): Partial<Operation> {
  return {
    ...changesOf(verdict),
    ...(verdict.state === "succeeded"
      ? { doubted_at: null, denied_at: null }
      : { denied_at: operation.denied_at ?? now }),
    outcome_was_late: true,
    failures: 0,
  }
}

function requeue(operation: Operation, { message }: Verdict, moment: Moment): OperationEffect {
  return {
    changes: { state: "queued", last_error: message, failures: operation.failures + 1 },
    due: nextTry(operation, moment),
  }
}

function changesOf({ state, spg_transaction_id, message }: Verdict): Partial<Operation> {
  return {
    state,
    ...(spg_transaction_id && { spg_transaction_id }),
    refusal: state === "refused" ? message : null,
    last_error: state === "sent" ? message : null,
  }
}

function nextTry({ created_at, failures }: Operation, { now, jitter }: Moment): Date {
  const longest = elapsedMs(created_at, now) < 10 * MINUTE ? 10 * SECOND : HOUR
  return after(now, backoffMs(failures + 1, longest, jitter))
}
