import { type Move, writesOfMove } from "../../../domain/attempts/attempts"
import type { Attempt } from "../../../domain/shared/records"
import { appendHistory } from "./history"
import { type AttemptRow, attempts, type Db, one } from "./rows"

export function attemptsOf(db: Db, requestId: string): ReturnType<typeof attempts> {
  return attempts(db).where({ request_id: requestId }).orderBy("id")
}

export function lockAttempt(trx: Db, id: string): Promise<AttemptRow> {
  return one(attempts(trx).where({ id }).forUpdate())
}

/** Does nothing for a move that is not forward. `locked` is the row under its lock. */
export async function moveAttempt(trx: Db, locked: Attempt, move: Move, now: Date): Promise<void> {
  const writes = writesOfMove(locked, move, now)
  if (!writes) return
  await attempts(trx).where({ id: locked.id }).update(writes.changes)
  await appendHistory(trx, locked.id, [writes.entry])
}
