import { newId } from "./ids"
import { type Db, history, type HistoryRow } from "./rows"

export type HistoryEntry = Pick<HistoryRow, "kind"> &
  Partial<Pick<HistoryRow, "cause" | "from_state" | "to_state" | "subject" | "code" | "error">>

export async function appendHistory(
  db: Db,
  transactionId: string,
  entries: readonly HistoryEntry[]
): Promise<void> {
  if (entries.length === 0) return
  await history(db).insert(
    entries.map((entry) => ({
      ...entry,
      id: newId("sibshis"),
      transaction_id: transactionId,
      // Not now(), which stands still in a database transaction and would lose their order.
      created_at: db.raw("clock_timestamp()"),
    }))
  )
}
