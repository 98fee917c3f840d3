import { redactPayload } from "../reports/masking"
import { type Db, type NotificationRow, notifications } from "./rows"

/** What is left still says what the notification said, so it can be matched and replayed. */
export async function redactNotifications(
  db: Db,
  rows: Pick<NotificationRow, "id" | "payload">[]
): Promise<number> {
  let changed = 0
  for (const { id, payload } of rows) {
    const redacted = payload && redactPayload(payload)
    if (redacted === payload) continue
    changed += await notifications(db)
      .where({ id })
      .whereNotNull("payload")
      .update({ payload: redacted })
  }
  return changed
}
