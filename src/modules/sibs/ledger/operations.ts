import {
  describeDoubt,
  describeShortfall,
  isAskedAgain,
  looksRepeated,
  standsInWay,
  type OperationIntent,
} from "../../../domain/operations/intents"
import { availableParts, nextPart } from "../../../domain/operations/operations"
import { formatCents } from "../../../domain/shared/money"
import type { Attempt, Operation } from "../../../domain/shared/records"
import { notAllowed } from "../../../domain/shared/refusals"
import { lockAttempt } from "../db/attempts"
import { type Failure, recordApplyFailure } from "../db/failures"
import { insertOperation, operationsOf, queueCancellation, raiseRefusal } from "../db/operations"
import { openProblems, raiseProblem } from "../db/problems"
import { type Claim, type Claimed, LONG_LEASE_MS, newLease, operationQueue } from "../db/queue"
import { attempts, type Db, operations, requests } from "../db/rows"

export { finish } from "./finish-operation"
export { markBusy } from "./mark-busy"

export async function of(db: Db, attemptId: string): Promise<Operation[]> {
  return operationsOf(db, attemptId)
}

/** An operation on the order's money that has no outcome yet, or none that Medusa shows. */
export async function findInDoubt(db: Db, orderId: string): Promise<Operation | null> {
  const paid = attempts(db)
    .select("id")
    .where({ destination: "order" })
    .whereIn("request_id", requests(db).select("id").where({ order_id: orderId }))
  const found = await operations(db)
    .whereIn("transaction_id", paid)
    .whereNot({ kind: "cancellation" })
    .whereNull("finished_at")
    // One that Medusa keeps refusing may need a change to the order to get through.
    .whereRaw(
      `(state = 'sent' or (state = 'succeeded' and failures = 0
                            and (record_id is null or outcome_was_late or origin_record_id is null)))`
    )
    .first()
  return found ?? null
}

/**
 * Writes the intent of the next call towards an intent, claimed for the caller, or refuses it in plain
 * words. `settledIds` are unfinished operations that the caller knows to be no obstacle.
 */
export async function begin(
  db: Db,
  intent: OperationIntent,
  settledIds: readonly string[],
  now: Date
): Promise<Claimed<Operation>> {
  const { kind, cents } = intent
  const begun = await db.transaction(async (trx) => {
    const attempt = await lockAttempt(trx, intent.attemptId)
    const all = await operationsOf(trx, attempt.id)
    const earlier = all.filter((row) => row.state !== "refused" && !settledIds.includes(row.id))

    const repeated = earlier.find((row) => looksRepeated(row, intent, now))
    if (repeated) {
      await operations(trx).where({ id: repeated.id }).update({ repeat_warned: true })
      const again = `To ${kind} that amount a second time, ask again.`
      return notAllowed(`An earlier ${kind} of ${formatCents(cents)} did go through. ${again}`)
    }
    const obstacle = earlier.find((row) => !row.finished_at || isAskedAgain(row, intent))
    if (obstacle) return notAllowed(describeDoubt(obstacle, "nothing more was sent"))

    const changes = await openProblems(trx).whereIn("kind", ["changed_at_sibs", "reversed"])
    if (changes.some((problem) => standsInWay(problem, intent))) {
      return notAllowed(
        "This payment may have been changed at SIBS, so nothing was sent. Settle that first, under SIBS → Problems."
      )
    }

    const part = nextPart(availableParts(kind, attempt, all), cents)
    if (!part) {
      return notAllowed(
        `${describeShortfall(intent, attempt, all)}, so ${formatCents(cents)} was not sent.`
      )
    }

    const lease = newLease(trx, LONG_LEASE_MS)
    const row = await insertOperation(trx, attempt.id, kind, {
      ...part,
      ...lease,
      state: "sent",
      sent_at: now,
      requested_by: intent.requestedBy,
      note: intent.note ?? null,
      problem_id: intent.problemId ?? null,
      origin_record_id: intent.recordId ?? null,
      record_id: intent.recordId ?? null,
      record_claimed_at: now,
    })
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

/** Writes what is known now, and gives the operation back until it is next due. */
export async function putBack(
  db: Db,
  claimed: Claim,
  changes: Partial<Operation>,
  due: Date | null
): Promise<void> {
  await operationQueue.release(db, claimed, { ...changes, due_at: due })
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

export async function forgetRecord(db: Db, attemptId: string, recordId: string): Promise<void> {
  await operations(db)
    .where({ transaction_id: attemptId, record_id: recordId })
    .update({ record_id: null })
}

export type LateWord = {
  changes: Partial<Operation>
  due: Date
  problem: "operation_unconfirmed" | "refund_failed" | null
}

/** For an operation that was sent. The merchant may have said what became of it while we asked. */
export function recordLateWord(
  db: Db,
  claimed: Claim,
  attempt: Attempt,
  word: LateWord,
  now: Date
): Promise<void> {
  return db.transaction(async (trx) => {
    const locked = await operationQueue.lock(trx, claimed)
    if (locked.state !== "sent") return putBack(trx, claimed, { failures: 0 }, now)

    const operation = await operationQueue.release(trx, claimed, {
      ...word.changes,
      due_at: word.due,
    })
    if (word.problem === "refund_failed") await raiseRefusal(trx, attempt, operation)
    if (word.problem !== "operation_unconfirmed") return
    const detail = { operation: operation.kind, amount_cents: operation.amount_cents }
    await raiseProblem(trx, { kind: word.problem, detail, attempt, subjectId: operation.id })
  })
}

export function recordFailure(db: Db, claimed: Claim, failure: Failure, now: Date): Promise<void> {
  return recordApplyFailure(db, operationQueue, claimed, failure, now)
}
