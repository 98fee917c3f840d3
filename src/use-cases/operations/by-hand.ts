import type { Wish } from "../../domain/operations/intents"
import { heldCents } from "../../domain/operations/operations"
import type { Attempt } from "../../domain/shared/records"
import { notAllowed } from "../../domain/shared/refusals"
import type { Doors } from "../services"
import { settleNow } from "../settle/settle-order"
import { advanceNow } from "./advance-operation"
import { performOperation } from "./perform-operation"

/** Releases what is still held of a payment. */
export async function releaseRest(doors: Doors, attemptId: string, actorId: string): Promise<void> {
  const { ledger } = doors
  // A capture that has just been made is finished first, or it would stand in the way.
  await advanceNow(doors, attemptId)
  const attempt = await ledger.attempts.get(attemptId)
  const cents = heldCents(attempt, await ledger.operations.of(attemptId))
  if (cents <= 0) throw notAllowed("SIBS holds nothing of this payment.")
  if (!attempt.applied_at) await ledger.problems.holdBack(attemptId)

  await performOperation(doors, attempt, { kind: "cancellation", cents, requestedBy: actorId })
  await showResult(doors, attempt)
}

/** Enters a capture, refund or cancellation that was made at SIBS. Nothing is sent. */
export async function recordOperation(doors: Doors, wish: Wish): Promise<void> {
  const attempt = await doors.ledger.attempts.get(wish.attemptId)
  if (!attempt.applied_at) await doors.ledger.problems.holdBack(attempt.id)
  await doors.ledger.outsideOperations.record(wish)
  await showResult(doors, attempt)
}

export async function showResult(doors: Doors, { id, request_id }: Attempt): Promise<void> {
  await advanceNow(doors, id)
  if (request_id) await settleNow(doors, request_id)
}
