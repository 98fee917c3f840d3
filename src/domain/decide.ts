import type { StatusFacts } from "./report"
import { canMove, reasonOfCode, reportsMoney } from "./states"
import { elapsedMs, SECOND } from "./time"
import type { FailureReason, TransactionState } from "./vocabulary"

/** Lets SIBS give its own verdict on a push before we call it expired. */
export const EXPIRY_GRACE_MS = 10 * SECOND
/** How long a push or reference whose reply was lost may take to show in Status. */
const START_GRACE_MS = 15 * SECOND

export type Expectation = {
  state: TransactionState
  amount_cents: number
  terminal_id: string
  created_at: Date
  deadline: Date
  /** Whether SIBS is known to have sent the push, issued the reference or opened the form. */
  started: boolean
  /** A notification reports money that Status has not shown yet. */
  money_claimed: boolean
}

export type Decision = {
  state: TransactionState
  reason: FailureReason | null
  /** SIBS has money, but not the amount, currency or terminal that we asked for. */
  mismatch: boolean
}

/** Where a Status answer, asked for at `askedAt`, leaves a transaction. Never backward. */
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

type Target = [TransactionState, FailureReason | null]

function targetOf(expected: Expectation, status: StatusFacts, askedAt: Date): Target {
  switch (status.outcome) {
    case "taken":
      return ["paid", null]
    case "held":
      return ["authorized", null]
    case "declined":
      return ["declined", reasonOfCode(status.code, "declined")]
    case "error":
      return ["failed", reasonOfCode(status.code, "technical")]
    case "timeout":
      return ["uncertain", "timed_out"]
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

function targetWhileWaiting(expected: Expectation, status: StatusFacts, askedAt: Date): Target {
  if (expected.money_claimed) return ["pending", null]

  const neverStarted = !expected.started && !status.method_used
  if (neverStarted && elapsedMs(expected.created_at, askedAt) >= START_GRACE_MS) {
    return ["failed", "not_started"]
  }
  const isOverdue = elapsedMs(expected.deadline, askedAt) >= EXPIRY_GRACE_MS
  return isOverdue ? ["expired", "expired"] : ["pending", null]
}
