import { isUnresolved } from "../../../domain/attempts/plan-answer"
import type { Attempt } from "../../../domain/shared/records"
import { after, HOUR, MINUTE, SECOND } from "../../../domain/shared/time"
import type { Cause } from "../../../domain/shared/vocabulary"
import { batchedRead } from "../../../utils/batched"
import { appendHistory } from "../db/history"
import { lockUnconfirmed, notePutToStatus } from "../db/notifications"
import { raiseProblem } from "../db/problems"
import { attemptQueue, backoff, type Claim, type Claimed } from "../db/queue"
import { attempts, type Db, existing } from "../db/rows"

export { recordAnswer } from "./record-answer"

const byId = batchedRead((db: Db, ids) => attempts(db).whereIn("id", ids))

export async function get(db: Db, id: string): Promise<Attempt> {
  return existing(await byId(db, id))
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

/** SIBS was not asked. The attempt keeps its place, and is not claimed until the pause ends. */
export async function postpone(db: Db, claimed: Claim, now: Date): Promise<void> {
  const row = await attemptQueue.lock(db, claimed)
  await attemptQueue.putBack(db, row, { due: after(now, SECOND), urgent: row.urgent })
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
    return attemptQueue.putBack(trx, row, { error: message, due: backoff(now, longest), urgent })
  })
}
