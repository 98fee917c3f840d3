import { RULES_OF } from "../methods"
import { DAY, elapsedMs, MINUTE, SECOND } from "../shared/time"
import type { AttemptState, FailureReason, Method } from "../shared/vocabulary"
import type { StatusFacts } from "./report"
import { canMove, reasonOfCode, reportsMoney } from "./states"

/** How long past its deadline an attempt that reads `Timeout` is watched for late money. */
const TIMEOUT_WATCH_MS = DAY
/** How long a push or reference whose reply was lost may take to show in Status. */
const START_GRACE_MS = 15 * SECOND

/** Lets SIBS give its own verdict on a push or a challenge before we call it expired. */
export function expiryGraceMs(method: Method): number {
  return RULES_OF[method].pace === "fast" ? 2 * MINUTE : 10 * SECOND
}

export type Expectation = {
  method: Method
  state: AttemptState
  amount_cents: number
  terminal_id: string
  created_at: Date
  deadline: Date
  /** Whether SIBS is known to have sent the push, issued the reference or opened the form. */
  started: boolean
  /** A notification reports money that Status has not shown yet. */
  money_claimed: boolean
  is_charge?: boolean
}

export type Decision = {
  state: AttemptState
  reason: FailureReason | null
  /** SIBS has money, but not the amount, currency or terminal that we asked for. */
  mismatch: boolean
}

/** Where a Status answer, asked for at `askedAt`, leaves an attempt. Never backward. */
export function decide(expected: Expectation, status: StatusFacts, askedAt: Date): Decision {
  const mismatch =
    reportsMoney(status.outcome) &&
    (status.amount_cents !== expected.amount_cents ||
      status.currency !== "EUR" ||
      (status.terminal_id !== null && status.terminal_id !== expected.terminal_id))

  const [state, reason]: Target = mismatch
    ? ["failed", "amount_mismatch"]
    : targetOf(expected, status, askedAt)

  return canMove(expected.state, state)
    ? { state, reason, mismatch }
    : { state: expected.state, reason: null, mismatch }
}

type Target = [AttemptState, FailureReason | null]

function targetOf(expected: Expectation, status: StatusFacts, askedAt: Date): Target {
  switch (status.outcome) {
    case "taken":
      return ["paid", null]
    case "held":
      return ["authorized", null]
    case "declined":
    case "error":
      return targetOfFailure(expected, status, askedAt)
    case "timeout": {
      const isOver = elapsedMs(expected.deadline, askedAt) >= TIMEOUT_WATCH_MS
      return [isOver && !expected.money_claimed ? "expired" : "uncertain", "timed_out"]
    }
    case "expired":
      return ["expired", "expired"]
    case "canceled":
      return ["canceled", "canceled"]
    case "processing":
      return ["pending", null]
    case "waiting":
      return targetWhileWaiting(expected, status, askedAt)
  }
}

function targetOfFailure(expected: Expectation, status: StatusFacts, askedAt: Date): Target {
  const isDecline = status.outcome === "declined"
  const reason = reasonOfCode(status.code, isDecline ? "declined" : "technical")
  if (reason !== "canceled") return [isDecline ? "declined" : "failed", reason]
  // SIBS has one code for a reference that was cancelled and for one that ran out.
  return askedAt >= expected.deadline ? ["expired", "expired"] : ["canceled", "canceled"]
}

function targetWhileWaiting(expected: Expectation, status: StatusFacts, askedAt: Date): Target {
  if (expected.money_claimed) return ["pending", null]
  // Ending a charge lets another be sent, so one that SIBS has in hand ends only on SIBS' word.
  if (expected.is_charge && status.method_used) return ["pending", null]

  const neverStarted = !expected.started && !status.method_used
  if (neverStarted && elapsedMs(expected.created_at, askedAt) >= START_GRACE_MS) {
    return ["failed", "not_started"]
  }
  const isOverdue = elapsedMs(expected.deadline, askedAt) >= expiryGraceMs(expected.method)
  return isOverdue ? ["expired", "expired"] : ["pending", null]
}
