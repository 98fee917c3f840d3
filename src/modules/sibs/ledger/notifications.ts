import { reportsMoney } from "../../../domain/states"
import { type Db, type NotificationRow, notifications } from "./rows"

/** Locks notifications in the order in which the inbox does, so that the two cannot deadlock. */
export function lockedInOrder(
  rows: ReturnType<typeof notifications>
): ReturnType<typeof notifications> {
  return rows.orderBy("notification_id").forUpdate()
}

export function lockUnconfirmed(trx: Db, transactionId: string): Promise<NotificationRow[]> {
  return lockedInOrder(
    notifications(trx)
      .where({ transaction_id: transactionId })
      .whereIn("status", ["received", "failed"])
  )
}

export function claimsMoney(unconfirmed: readonly NotificationRow[]): boolean {
  return unconfirmed.some((row) => row.status === "received" && reportsMoney(row.claim))
}

export async function countAttempt(
  trx: Db,
  rows: readonly NotificationRow[],
  changes: Partial<NotificationRow>
): Promise<void> {
  if (rows.length === 0) return
  await notifications(trx)
    .whereIn(
      "id",
      rows.map((row) => row.id)
    )
    .update({ ...changes, attempts: trx.raw("attempts + 1"), updated_at: trx.fn.now() })
}
