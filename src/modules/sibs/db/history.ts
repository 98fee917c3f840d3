import type { HistoryEntry } from "../../../domain/shared/records"
import { newId } from "./ids"
import { type Db, history } from "./rows"

export function appendHistory(
  db: Db,
  attemptId: string,
  entries: readonly HistoryEntry[]
): Promise<void> {
  return appendHistories(db, [[attemptId, entries]])
}

export async function appendHistories(
  db: Db,
  histories: readonly (readonly [attemptId: string, entries: readonly HistoryEntry[]])[]
): Promise<void> {
  const rows = histories.flatMap(([attemptId, entries]) =>
    entries.map((entry) => ({
      ...entry,
      id: newId("sibshis"),
      transaction_id: attemptId,
      // Not now(), which stands still in a database transaction and would lose their order.
      created_at: db.raw("clock_timestamp()"),
    }))
  )
  if (rows.length > 0) await history(db).insert(rows)
}
