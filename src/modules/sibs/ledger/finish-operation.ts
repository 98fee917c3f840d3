import { nextLookAtOperation } from "../../../domain/attempts/schedule"
import {
  availableParts,
  heldCents,
  isWithdrawal,
  refundableParts,
  succeededCents,
} from "../../../domain/operations/operations"
import { STRAY_KINDS } from "../../../domain/problems/problems"
import type { Event } from "../../../domain/shared/events"
import type { Attempt, Operation, Problem } from "../../../domain/shared/records"
import { lockAttempt, moveAttempt } from "../db/attempts"
import { operationsOf, raiseRefusal } from "../db/operations"
import { announce } from "../db/outbox"
import { clearProblems, closing, openProblems } from "../db/problems"
import { attemptQueue, type Claimed, NO_FAILURE, operationQueue, requestQueue } from "../db/queue"
import type { Db } from "../db/rows"

export type Finish = { record_id: string | null; is_reversed: boolean; events: Event[] }

/** Closes an operation whose outcome Medusa agrees with, and draws the consequences. */
export function finish(db: Db, claimed: Claimed<Operation>, end: Finish, now: Date): Promise<void> {
  return db.transaction(async (trx) => {
    const attempt = await lockAttempt(trx, claimed.transaction_id)
    // A notification has just put its outcome in doubt again.
    if ((await operationQueue.update(trx, claimed, { rerun: false })).state !== claimed.state) {
      await operationQueue.release(trx, claimed, { due_at: now })
      return
    }
    const operation = await operationQueue.release(trx, claimed, {
      ...NO_FAILURE,
      record_id: end.record_id,
      finished_at: now,
      due_at: claimed.sent_at ? nextLookAtOperation(now, now) : null,
    })
    if (attempt.request_id) await requestQueue.wake(trx, [attempt.request_id])
    await clearProblems(trx, operation.id, ["operation_unconfirmed", "apply_failed"])
    if (operation.state === "refused") return afterRefusal(trx, attempt, operation, end.is_reversed)

    const made = (await operationsOf(trx, attempt.id)).filter(({ state }) => state === "succeeded")
    await moveByOperation(trx, attempt, made, now)
    await resolveProblems(trx, attempt, operation, made)
    await announce(trx, end.events)
  })
}

/** Status reads the same before and after a capture or a release, so the ledger has to say. */
async function moveByOperation(
  trx: Db,
  attempt: Attempt,
  made: Operation[],
  now: Date
): Promise<void> {
  if (attempt.outcome === "taken" || heldCents(attempt, made) > 0) return
  const move =
    succeededCents(made, "capture") > 0
      ? ({ to: "paid" } as const)
      : ({ to: "canceled", reason: "canceled" } as const)
  await moveAttempt(trx, attempt, { ...move, cause: "operation" }, now)
}

async function afterRefusal(
  trx: Db,
  attempt: Attempt,
  operation: Operation,
  isReversed: boolean
): Promise<void> {
  const { kind, doubted_at, problem_id, requested_by } = operation
  // A reference may have been refused because it was just paid. Either way we keep watching it.
  if (isWithdrawal(operation, attempt)) return attemptQueue.wake(trx, [attempt.id])
  // The hold stands, and the order shows that it is still to capture.
  if (kind === "capture" && !isReversed) return

  // Whoever asked has read the refusal, unless it came after a success or nobody asked.
  const isNews =
    doubted_at !== null ||
    (!problem_id && (isReversed || (kind === "cancellation" && !requested_by)))
  if (isNews) await raiseRefusal(trx, attempt, operation, isReversed ? "reversed" : "refund_failed")
}

async function resolveProblems(
  trx: Db,
  attempt: Attempt,
  operation: Operation,
  made: Operation[]
): Promise<void> {
  const isEmpty = refundableParts(attempt, made).length === 0 && heldCents(attempt, made) === 0
  const isOver = ({ id, kind, subject_id, detail }: Problem): boolean => {
    const isSame =
      detail.operation === operation.kind && detail.amount_cents === operation.amount_cents
    if (kind === "refund_failed") {
      return isSame || availableParts(detail.operation ?? "refund", attempt, made).length === 0
    }
    if (STRAY_KINDS.includes(kind)) return isEmpty
    // Status may relent, and say after all that it made what it had denied.
    return id === operation.problem_id || (kind === "reversed" && subject_id === operation.id)
  }

  for (const { id } of (await openProblems(trx).where({ transaction_id: attempt.id })).filter(
    isOver
  )) {
    const isAskedFor = id === operation.problem_id
    await openProblems(trx)
      .where({ id })
      .update(
        isAskedFor
          ? closing(trx, "refunded", operation.requested_by)
          : closing(trx, "cleared", null)
      )
  }
}
