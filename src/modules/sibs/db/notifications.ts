import type { Changes } from "./queue"
import { type Db, type NotificationRow, notifications } from "./rows"

/** Locks notifications in the order in which the inbox does, so that the two cannot deadlock. */
export function lockedInOrder(
  rows: ReturnType<typeof notifications>
): ReturnType<typeof notifications> {
  return rows.orderBy("notification_id").forUpdate()
}

export function lockUnconfirmed(trx: Db, ...attemptIds: string[]): Promise<NotificationRow[]> {
  return lockedInOrder(
    notifications(trx)
      .whereIn("transaction_id", attemptIds)
      .whereIn("status", ["received", "failed"])
  )
}

export async function notePutToStatus(
  trx: Db,
  rows: readonly { id: string }[],
  changes: Changes<NotificationRow>
): Promise<void> {
  if (rows.length === 0) return
  await notifications(trx)
    .whereIn(
      "id",
      rows.map((row) => row.id)
    )
    .update({ ...changes, attempts: trx.raw("attempts + 1"), updated_at: trx.fn.now() })
}

export function unmatchedNotifications(db: Db): ReturnType<typeof notifications> {
  return notifications(db).where("due_at", "<=", db.fn.now()).orderBy("due_at")
}
