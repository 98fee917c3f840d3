import { type AnswerPlan, isUnresolved } from "../../../domain/checking/plan-answer"
import type { Attempt, Notification } from "../../../domain/records"
import { backoffMs } from "../../../domain/schedule"
import { reportsFailure } from "../../../domain/states"
import { after, HOUR, MINUTE, SECOND } from "../../../domain/time"
import type { Cause } from "../../../domain/vocabulary"
import { appendHistory } from "../sql/history"
import { lockUnconfirmed, notePutToStatus } from "../sql/notifications"
import { clearProblems, raiseProblem } from "../sql/problems"
import { attemptQueue, type Claim, type Claimed, NO_FAILURE, wakeColumns } from "../sql/queue"
import { attempts, type Db, one, requests } from "../sql/rows"

export function get(db: Db, id: string): Promise<Attempt> {
  return one(attempts(db).where({ id }))
}

/** By our id or SIBS'. */
export async function find(db: Db, id: string): Promise<Attempt | null> {
  return (await attempts(db).whereRaw("? in (id, spg_transaction_id)", [id]).first()) ?? null
}

export function wake(db: Db, ids: readonly string[], cause: Cause, urgent = true): Promise<void> {
  return attemptQueue.wake(db, ids, { woken_by: cause, urgent })
}

/** Null while a worker has it in hand. That worker then does it once more. */
export async function claim(db: Db, id: string, cause: Cause): Promise<Claimed<Attempt> | null> {
  const claimed = await attemptQueue.claimById(db, id)
  if (claimed) await attemptQueue.update(db, claimed, { woken_by: cause })
  else await wake(db, [id], cause)
  return claimed
}

/** Brings the next check forward, unless Status has answered since. */
export async function hurry(db: Db, id: string, restedSince: Date): Promise<void> {
  await attempts(db)
    .where({ id, lease_id: null, failures: 0 })
    .where("answered_at", "<=", restedSince)
    .update({ due_at: db.fn.now(), urgent: true, woken_by: "shopper" })
}

/** Records what Status said, with all that follows from it, in one database transaction. */
export function recordAnswer(
  db: Db,
  claimed: Claim,
  planFor: (attempt: Attempt, unconfirmed: Notification[]) => AnswerPlan
): Promise<Attempt> {
  return db.transaction(async (trx) => {
    const known = await attemptQueue.lock(trx, claimed)
    const unconfirmed = await lockUnconfirmed(trx, known.id)
    const plan = planFor(known, unconfirmed)
    await appendHistory(trx, known.id, plan.history)

    const last_error = `Status says ${plan.word}, which does not confirm it.`
    const processed = {
      status: "processed",
      processed_at: plan.changes.answered_at,
      last_error: null,
    } as const
    await notePutToStatus(trx, plan.confirmed, processed)
    await notePutToStatus(trx, plan.behind, { last_error })
    await notePutToStatus(trx, plan.failed, { status: "failed", last_error })

    // Once the money is in, only a contradiction that came during the call needs another.
    const isPaid = (plan.changes.state ?? known.state) === "paid"
    const rerun = known.rerun && (!isPaid || unconfirmed.some(({ claim }) => reportsFailure(claim)))
    if (known.rerun && !rerun) await attemptQueue.update(trx, claimed, { rerun })
    const attempt = await attemptQueue.release(trx, claimed, {
      ...plan.changes,
      ...NO_FAILURE,
      due_at: plan.next?.at ?? null,
      urgent: plan.next?.urgent ?? false,
      woken_by: rerun ? known.woken_by : null,
    })

    await wakeRequest(trx, attempt, plan.news)
    await clearProblems(trx, attempt.id, plan.clear)
    for (const problem of plan.raise) await raiseProblem(trx, { ...problem, attempt })
    return attempt
  })
}

async function wakeRequest(
  trx: Db,
  { request_id }: Attempt,
  news: AnswerPlan["news"]
): Promise<void> {
  if (!request_id) return
  const request = requests(trx).where({ id: request_id })
  // With no news, a request cares only if it is waiting for this answer in order to give up.
  if (!news)
    request.whereRaw("(gives_up_at <= now() or (abandoned_at is not null and state = 'open'))")
  await request.update(wakeColumns(trx, news === "urgent"))
}

/** SIBS was not asked. The attempt keeps its place, and is not claimed until the pause ends. */
export async function postpone(db: Db, claimed: Claim, now: Date): Promise<void> {
  await attemptQueue.release(db, claimed, { due_at: after(now, SECOND), urgent: db.raw("urgent") })
}

export function recordFailure(
  db: Db,
  claimed: Claim,
  message: string,
  now: Date
): Promise<Attempt> {
  return db.transaction(async (trx) => {
    const row = await attemptQueue.lock(trx, claimed)
    if (message !== row.last_error) {
      await appendHistory(trx, row.id, [
        { kind: "status", cause: row.woken_by ?? "poll", error: message },
      ])
    }
    await notePutToStatus(trx, await lockUnconfirmed(trx, row.id), { last_error: message })
    if (isUnresolved(row, now)) {
      await raiseProblem(trx, {
        kind: "unresolved",
        detail: { amount_cents: row.amount_cents },
        attempt: row,
      })
    }

    const failures = row.failures + 1
    const urgent = row.urgent && failures < 30
    const longest = urgent ? 10 * SECOND : failures < 60 ? 5 * MINUTE : HOUR
    const due_at = after(now, backoffMs(failures, longest, Math.random()))
    return attemptQueue.release(trx, claimed, { due_at, urgent, failures, last_error: message })
  })
}
