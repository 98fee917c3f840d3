import { nextLookAtOperation } from "../../../domain/attempts/schedule"
import {
  type OperationAnswer,
  type OperationEffect,
  planOperationAnswer,
} from "../../../domain/operations/answers"
import {
  isInDoubt,
  type OperationIntent,
  type PaymentRows,
  planSend,
} from "../../../domain/operations/intents"
import { isWithdrawal, moveAfter } from "../../../domain/operations/operations"
import type { Event } from "../../../domain/shared/events"
import type { Attempt, Operation } from "../../../domain/shared/records"
import { lockAttempt, moveAttempt } from "../db/attempts"
import { type Failure, recordApplyFailure } from "../db/failures"
import { recordMovements } from "../db/movements"
import {
  insertOperation,
  keepFromOrders,
  lockPayment,
  operationsOf,
  queueCancellation,
  rebalance,
} from "../db/operations"
import { announce } from "../db/outbox"
import { clearProblems, raiseProblem } from "../db/problems"
import {
  attemptQueue,
  type Claim,
  type Claimed,
  type Later,
  LONG_LEASE_MS,
  newLease,
  NO_FAILURE,
  operationQueue,
} from "../db/queue"
import { attempts, type Db, operations, requests } from "../db/rows"

export { markBusy } from "./mark-busy"

export async function of(db: Db, attemptId: string): Promise<Operation[]> {
  return operationsOf(db, attemptId)
}

export function readPayment(db: Db, attemptId: string): Promise<PaymentRows> {
  return db.transaction((trx) => lockPayment(trx, attemptId))
}

export async function findInDoubt(db: Db, orderId: string): Promise<Operation | null> {
  const paid = attempts(db)
    .select("id")
    .where({ destination: "order" })
    .whereIn("request_id", requests(db).select("id").where({ order_id: orderId }))
  const unfinished = await operations(db).whereIn("transaction_id", paid).whereNull("finished_at")
  return unfinished.find(isInDoubt) ?? null
}

/** Writes the next call towards an intent, claimed for the caller, or throws why it may not be sent. */
export async function begin(
  db: Db,
  attemptId: string,
  intent: OperationIntent,
  now: Date
): Promise<Claimed<Operation>> {
  const begun = await db.transaction(async (trx) => {
    const rows = await lockPayment(trx, attemptId)
    const plan = planSend(intent, rows, now)
    if ("refusal" in plan) {
      const id = plan.warned?.id
      if (id) await operations(trx).where({ id }).update({ repeat_warned: true })
      return plan.refusal
    }
    await keepFromOrders(trx, rows.attempt)
    const lease = newLease(trx, LONG_LEASE_MS)
    const row = await insertOperation(trx, attemptId, { ...plan.operation, ...lease })
    return { ...row, lease_id: lease.lease_id }
  })
  // Thrown only now, so that the warning about a repeat is committed.
  if (begun instanceof Error) throw begun
  return begun
}

export function queueRelease(db: Db, attemptId: string): Promise<void> {
  return db.transaction(async (trx) => queueCancellation(trx, await lockAttempt(trx, attemptId)))
}

/** Null while a worker has it. */
export function claim(db: Db, id: string): Promise<Claimed<Operation> | null> {
  return operationQueue.claimById(db, id)
}

/** Writes, and holds on to the operation for as long as two calls to SIBS can take. */
export async function keep(
  db: Db,
  claimed: Claim,
  changes: Partial<Operation> = {}
): Promise<Claimed<Operation>> {
  return {
    ...(await operationQueue.update(db, claimed, changes, LONG_LEASE_MS)),
    lease_id: claimed.lease_id,
  }
}

export async function putBack(db: Db, claimed: Claimed<Operation>, later: Later): Promise<void> {
  await operationQueue.putBack(db, claimed, later)
}

/** Medusa now drops the record that asked for these, so whatever went through needs a new one. */
export async function unbind(db: Db, ids: string[]): Promise<void> {
  await operations(db).whereIn("id", ids).update({ record_id: null, outcome_was_late: true })
}

/** Lets one record, and no second, stand for what SIBS has done already. */
export async function bind(
  db: Db,
  id: string,
  record: { id: string; amount_cents: number }
): Promise<boolean> {
  const bound = await operations(db)
    .where({ id, state: "succeeded", amount_cents: record.amount_cents, record_id: null })
    .update({ record_id: record.id })
  return bound > 0
}

export async function forgetRecord(db: Db, ids: string[]): Promise<void> {
  await operations(db).whereIn("id", ids).update({ record_id: null })
}

/** Stores what an answer does to an operation, and gives the operation back. */
export function recordAnswer(
  db: Db,
  asked: Claimed<Operation>,
  attempt: Attempt,
  answer: OperationAnswer,
  now: Date
): Promise<void> {
  return db.transaction(async (trx) => {
    // Attempts are locked before operations, and a new outcome needs this one for its movement.
    await lockAttempt(trx, attempt.id)
    const locked = await operationQueue.lock(trx, asked)
    // The merchant or a notification may have said what became of it while we asked.
    const { changes, due, raise }: OperationEffect =
      locked.state === asked.state
        ? planOperationAnswer(locked, attempt, answer, { now, jitter: Math.random() })
        : { changes: { failures: 0 }, due: now }
    await operationQueue.release(trx, asked, { ...changes, due_at: due })
    if ((changes.state ?? locked.state) !== locked.state) {
      await recordMovements(trx, attempt.id, now)
    }
    if (raise) await raiseProblem(trx, { ...raise, attempt, subjectId: asked.id })
  })
}

/** Closes an operation whose outcome Medusa agrees with. */
export function finish(
  db: Db,
  claimed: Claimed<Operation>,
  end: { record_id: string | null; events: Event[] },
  now: Date
): Promise<void> {
  return db.transaction(async (trx) => {
    const attempt = await lockAttempt(trx, claimed.transaction_id)
    // A notification has just put its outcome in doubt again.
    if ((await operationQueue.update(trx, claimed, { rerun: false })).state !== claimed.state) {
      return putBack(trx, claimed, { due: now })
    }
    await operationQueue.release(trx, claimed, {
      ...NO_FAILURE,
      record_id: end.record_id,
      finished_at: now,
      due_at: claimed.sent_at ? nextLookAtOperation(now, now) : null,
    })
    if (claimed.state === "succeeded") {
      const move = moveAfter(attempt, await operationsOf(trx, attempt.id))
      if (move) await moveAttempt(trx, attempt, move, now)
      // A cart gets its money back when a refund is refused, and SIBS may make that one after all.
      if (!attempt.destination && !isWithdrawal(claimed, attempt)) {
        await keepFromOrders(trx, attempt)
      }
      await announce(trx, end.events)
    } else if (isWithdrawal(claimed, attempt)) {
      // It may have been refused because the reference was just paid.
      await attemptQueue.wake(trx, [attempt.id])
    }
    await rebalance(trx, attempt, now)
    await clearProblems(trx, claimed.id, ["operation_unconfirmed", "apply_failed"])
  })
}

export function recordFailure(db: Db, claimed: Claim, failure: Failure, now: Date): Promise<void> {
  return recordApplyFailure(db, operationQueue, claimed, failure, now)
}
