import type { Config } from "../../../domain/accounts/config"
import { missingMovements } from "../../../domain/operations/movements"
import { after, DAY, elapsedMs, MINUTE, SECOND } from "../../../domain/shared/time"
import {
  newMovementId,
  readMovementFacts,
  recordMovements,
  unannouncedMovements,
} from "../db/movements"
import { announce as owe } from "../db/outbox"
import { attemptQueue } from "../db/queue"
import { attempts, counters, type Db, movements, operations, problems } from "../db/rows"
import { readMovements } from "../reports/movements"

export { numberMovements as number } from "../db/movements"

const BATCH = 200
/** How long after the migration a process of an earlier release may still be running. */
const UPGRADE_MS = 7 * DAY

/** A cart is paid before it is an order. Its event waits until that order stands, or for a problem. */
const AWAITS_ORDER = `created_at > now() - interval '1 hour' and exists (
  select from sibs_transaction t join sibs_payment_request r on r.id = t.request_id
   where t.id = sibs_movement.transaction_id
     and (r.order_id is null or (r.cart_id is not null and r.placed_at is null))
     and not exists (select from sibs_problem p where p.transaction_id = t.id and p.deleted_at is null))`

/** Puts the events of a batch of new movements in the outbox, and tells whether more are waiting. */
export function announce(db: Db, config: Config, now: Date): Promise<boolean> {
  return db.transaction(async (trx) => {
    const due = unannouncedMovements(trx).limit(BATCH)
    const rows = await movements(trx)
      .whereRaw("id = any(array?)", [due.select("id").forUpdate().skipLocked()])
      .update({
        due_at: trx.raw(`case when ${AWAITS_ORDER} then ?::timestamptz end`, [after(now, SECOND)]),
      })
      .returning(["id", "due_at"])
    const ready = rows.flatMap(({ id, due_at }) => (due_at ? [] : id)).sort()
    await owe(
      trx,
      (await readMovements(trx, config, ready)).map(({ order_is_draft: _isDraft, ...data }) => ({
        name: "sibs.movement.recorded",
        data,
      }))
    )
    return rows.length === BATCH
  })
}

/**
 * While a store is upgraded, its old processes move money and write no movements. This records
 * those. It ends with the mark that the migration left, and a new store never has that mark.
 */
export async function catchUpOnUpgrade(db: Db, now: () => Date): Promise<void> {
  const mark = counters(db).where({ id: "movements_migrated" })
  const migratedAt = (await mark.clone().first())?.last_at
  if (!migratedAt) return
  const since = after(migratedAt, -MINUTE)

  // An old process lists a reversal without marking the attempt. Our next Status answer marks it.
  const reversed = problems(db).where({ kind: "reversed" }).where("created_at", ">", since)
  const unmarked = attempts(db)
    .whereIn("id", reversed.select("subject_id"))
    .whereNull("reversed_as")
  await attemptQueue.wake(db, await unmarked.pluck("id"), { urgent: false })

  const operated = operations(db).select("transaction_id").where("updated_at", ">", since)
  const ids = await attempts(db)
    .whereNotNull("received_cents")
    .whereRaw("(greatest(updated_at, moved_at) > ? or id in ?)", [since, operated])
    .pluck("id")
  while (ids.length > 0) {
    const paid = await attempts(db).whereIn("id", ids.splice(0, BATCH))
    for (const facts of await readMovementFacts(db, paid)) {
      if (missingMovements(facts, now(), newMovementId).length === 0) continue
      await db.transaction((trx) => recordMovements(trx, facts.attempt.id, now()))
    }
  }
  if (elapsedMs(migratedAt, now()) > UPGRADE_MS) await mark.delete()
}
