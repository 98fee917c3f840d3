import type { HistoryEntry } from "../../../domain/records"
import { newId } from "./ids"
import { type Db, history } from "./rows"

export async function appendHistory(
  db: Db,
  attemptId: string,
  entries: readonly HistoryEntry[]
): Promise<void> {
  if (entries.length === 0) return
  await history(db).insert(
    entries.map((entry) => ({
      ...entry,
      id: newId("sibshis"),
      transaction_id: attemptId,
      // Not now(), which stands still in a database transaction and would lose their order.
      created_at: db.raw("clock_timestamp()"),
    }))
  )
}
