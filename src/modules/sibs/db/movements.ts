import { missingMovements, type MovementFacts } from "../../../domain/operations/movements"
import { operationsOn } from "../../../domain/operations/operations"
import { lockAttempt } from "./attempts"
import { newId } from "./ids"
import { type AttemptRow, type Db, movements, operations } from "./rows"

type StoredFacts = MovementFacts & { attempt: AttemptRow }

export const newMovementId = (): string => newId("sibsmov")

export async function readMovementFacts(db: Db, all: AttemptRow[]): Promise<StoredFacts[]> {
  if (all.length === 0) return []
  const ids = all.map(({ id }) => id)
  const made = await operations(db)
    .leftJoin({ outside: "sibs_outside_operation" }, (join) =>
      join
        .on("outside.spg_transaction_id", "sibs_operation.spg_transaction_id")
        .andOnNull("outside.deleted_at")
    )
    .whereIn("transaction_id", ids)
    .orderBy(["sibs_operation.created_at", "sibs_operation.id"])
    .select<MovementFacts["operations"]>("sibs_operation.*", "occurred_at")
  const recorded = await movements(db).whereIn("transaction_id", ids).orderBy("id")
  return all.map((attempt) => ({
    attempt,
    operations: operationsOn(attempt, made),
    movements: operationsOn(attempt, recorded),
  }))
}

/** The only writer of movements. The attempts are locked, and the facts are read under that lock. */
export async function insertMovements(trx: Db, all: StoredFacts[], now: Date): Promise<void> {
  const rows = all.flatMap((facts) => {
    const { id: transaction_id, account_id, profile_id, method, received_currency } = facts.attempt
    const currency_code = (received_currency ?? "EUR").toLowerCase()
    const own = {
      transaction_id,
      account_id,
      profile_id,
      method,
      currency_code,
      due_at: trx.fn.now(),
    }
    return missingMovements(facts, now, newMovementId).map((row) => ({ ...row, ...own }))
  })
  if (rows.length > 0) await movements(trx).insert(rows)
}

/** Call it in the database transaction that changes what SIBS took or returned of a payment. */
export async function recordMovements(trx: Db, attemptId: string, now: Date): Promise<void> {
  const locked = await lockAttempt(trx, attemptId)
  await insertMovements(trx, await readMovementFacts(trx, [locked]), now)
}

/**
 * Numbers the movements that are committed. A number given with the insert could be committed after
 * a higher one, and a reader who had passed that one would never see it.
 */
export async function numberMovements(db: Db): Promise<void> {
  if (!(await movements(db).whereNull("sequence").orderBy("sequence").first("id"))) return
  await db.transaction(async (trx) => {
    await trx.raw("select pg_advisory_xact_lock(hashtext('sibs_movement'))")
    await trx.raw(
      `update sibs_movement m
          set sequence = fresh.number +
              (select coalesce(max(sequence), 0) from sibs_movement where deleted_at is null)
         from (select id, row_number() over (order by id) as number
                 from sibs_movement where sequence is null and deleted_at is null) fresh
        where m.id = fresh.id`
    )
  })
}

export function unannouncedMovements(db: Db): ReturnType<typeof movements> {
  return movements(db).where("due_at", "<=", db.fn.now()).orderBy("due_at")
}
