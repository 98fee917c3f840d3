import type { Attempt, PaymentRequest } from "../../../domain/records"
import type { LedgerFacts } from "../../../domain/settlement/facts"
import type { LedgerStep } from "../../../domain/settlement/steps"
import type { Repair } from "../../../domain/vocabulary"
import { moveAttempt } from "../sql/attempts"
import { oweEmail } from "../sql/emails"
import { type Failure, recordApplyFailure } from "../sql/failures"
import { appendHistory } from "../sql/history"
import { queueCancellation } from "../sql/operations"
import { announce } from "../sql/outbox"
import { clearProblems, raiseProblem } from "../sql/problems"
import {
  attemptQueue,
  type Claim,
  type Claimed,
  LeaseLost,
  NO_FAILURE,
  requestQueue,
} from "../sql/queue"
import { attempts, type Db, type RequestRow, requests } from "../sql/rows"

export { read } from "./order-facts"

/** Null while a worker has it. */
export function claim(db: Db, requestId: string): Promise<Claimed<PaymentRequest> | null> {
  return requestQueue.claimById(db, requestId)
}

/** Throws if another worker has taken over, so that nothing more is written to Medusa. */
export async function keep(db: Db, claimed: Claim): Promise<void> {
  await requestQueue.update(db, claimed)
}

/** Leaves the work to whoever holds the order's first request. */
export async function handOver(db: Db, claimed: Claim, firstId: string): Promise<void> {
  await requestQueue.wake(db, [firstId])
  await requestQueue.release(db, claimed, { due_at: null })
}

/** Promises money to a session of Medusa's. False if the merchant has just refunded or moved it. */
export async function reserve(
  db: Db,
  { id, request_id }: Attempt,
  sessionId: string
): Promise<boolean> {
  const changed = await attempts(db)
    .where({ id, request_id, applied_at: null })
    .whereRaw("destination is distinct from 'problem'")
    .update({ destination: "order", payment_session_id: sessionId })
  return changed > 0
}

export function noteRepair(
  db: Db,
  attemptId: string,
  repair: Repair,
  recordId: string | null
): Promise<void> {
  return appendHistory(db, attemptId, [{ kind: "repair", subject: repair, code: recordId }])
}

export type Commit = {
  /** What the steps were planned on. Null where some of that plan is committed already. */
  planned: LedgerFacts | null
  steps: readonly LedgerStep[]
  /** Given with the last steps of a plan, which also give the order back. */
  last?: { next: Date | null }
}

/** Writes steps in one database transaction. False, with nothing written, if the facts have moved. */
export async function commit(
  db: Db,
  claimed: Claim,
  { planned, steps, last }: Commit,
  now: Date
): Promise<boolean> {
  if (steps.length === 0) {
    if (last) await finish(db, claimed, {}, last.next)
    return true
  }
  return db.transaction(async (trx) => {
    if (planned && !(await lockIfUnmoved(trx, claimed, planned))) return false
    for (const step of steps) await write(trx, step, now)

    for (const [id, changes] of merged(steps, "update_attempt")) {
      await attempts(trx).where({ id }).update(changes)
      if ("applied_at" in changes && changes.applied_at)
        await appendHistory(trx, id, [{ kind: "applied" }])
    }
    const changed = merged(steps, "update_request")
    for (const [id, changes] of changed) {
      if (id !== claimed.id)
        await requests(trx)
          .where({ id })
          .update({ ...changes, updated_at: now })
    }
    const own = changed.get(claimed.id) ?? {}
    if (last) await finish(trx, claimed, own, last.next)
    else await requestQueue.update(trx, claimed, own)

    for (const step of steps) if (step.type === "raise") await raiseProblem(trx, step.problem)
    await announce(
      trx,
      steps.flatMap((step) => (step.type === "announce" ? step.event : []))
    )
    return true
  })
}

async function write(trx: Db, step: LedgerStep, now: Date): Promise<void> {
  if (step.type === "owe_email") await oweEmail(trx, step.email, now)
  if (step.type === "clear") await clearProblems(trx, step.subject_id, [step.kind])
  if (step.type === "withdraw" || step.type === "release")
    await queueCancellation(trx, step.attempt)
  if (step.type === "recheck")
    await attemptQueue.wake(trx, [step.attempt.id], { urgent: false, woken_by: "poll" })
  if (step.type === "end_attempt") {
    await moveAttempt(
      trx,
      step.attempt,
      { to: "failed", reason: "canceled", cause: "shopper" },
      now
    )
    await attempts(trx).where({ id: step.attempt.id }).update({ announced_state: "failed" })
  }
}

function merged(
  steps: readonly LedgerStep[],
  type: "update_attempt" | "update_request"
): Map<string, object> {
  const changes = new Map<string, object>()
  for (const step of steps) {
    if (step.type === type) changes.set(step.id, { ...changes.get(step.id), ...step.changes })
  }
  return changes
}

async function finish(
  db: Db,
  claimed: Claim,
  changes: Partial<RequestRow>,
  next: Date | null
): Promise<void> {
  await requestQueue.release(db, claimed, { ...changes, ...NO_FAILURE, due_at: next })
  if ("failures" in claimed && claimed.failures)
    await clearProblems(db, claimed.id, ["apply_failed"])
}

/** A shopper, a Status answer or the merchant may have come between the reading and the writing. */
async function lockIfUnmoved(trx: Db, claimed: Claim, planned: LedgerFacts): Promise<boolean> {
  const ids = planned.requests.map(({ id }) => id)
  const locked = {
    attempts: await attempts(trx).whereIn("request_id", ids).orderBy("id").forUpdate(),
    requests: await requests(trx).whereIn("id", ids).orderBy("id").forUpdate(),
  }
  if (!locked.requests.some(({ lease_id }) => lease_id === claimed.lease_id))
    throw new LeaseLost(claimed)
  return outlineOf(locked) === outlineOf(planned)
}

function outlineOf(rows: { attempts: Attempt[]; requests: PaymentRequest[] }): string {
  return JSON.stringify([
    rows.attempts.map(({ id, state, received_cents, destination }) => [
      id,
      state,
      received_cents,
      destination === "problem",
    ]),
    rows.requests.map(({ id, state, current_transaction_id, busy_until }) => [
      id,
      state,
      current_transaction_id,
      busy_until,
    ]),
  ])
}

export function recordFailure(db: Db, claimed: Claim, failure: Failure, now: Date): Promise<void> {
  return recordApplyFailure(db, requestQueue, claimed, failure, now)
}
