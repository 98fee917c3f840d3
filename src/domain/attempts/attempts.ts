import type { Attempt, HistoryEntry } from "../shared/records"
import type { AttemptState, Cause, FailureReason } from "../shared/vocabulary"
import { canMove, hasMoney } from "./states"

export type Move = { to: AttemptState; cause: Cause; reason?: FailureReason | null }

/** The only source of a change of state. Null for a move that is not forward. */
export function writesOfMove(
  attempt: Attempt,
  { to, cause, reason = null }: Move,
  now: Date
): { changes: Partial<Attempt>; entry: HistoryEntry } | null {
  if (!canMove(attempt.state, to)) return null
  return {
    changes: {
      state: to,
      reason,
      moved_at: now,
      moved_by: cause,
      form_context: null,
      form_signature: null,
      ...(to === "paid" && { paid_at: attempt.paid_at ?? now }),
    },
    entry: { kind: "move", cause, from_state: attempt.state, to_state: to },
  }
}

export function isLive(attempt: Attempt): boolean {
  return attempt.state === "pending"
}

export function isOnOrder(attempt: Attempt): boolean {
  return attempt.destination === "order" && attempt.applied_at !== null
}

/** Money that is neither on an order yet, nor set aside as a problem. */
export function awaitsPlacing(attempt: Attempt): boolean {
  return hasMoney(attempt.state) && attempt.destination !== "problem" && !attempt.applied_at
}
