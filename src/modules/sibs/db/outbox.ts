import type { Event } from "../../../domain/shared/events"
import { announcements, type Db } from "./rows"

/** Owes these events. Call it in the database transaction of the change that they report. */
export async function announce(trx: Db, events: readonly Event[]): Promise<void> {
  if (events.length === 0) return
  const due_at = trx.raw("clock_timestamp()")
  await announcements(trx)
    .insert(
      events.map(({ name, data }) => ({
        id: [name, data.id, ...("reopened_at" in data ? [data.reopened_at] : [])].join(":"),
        name,
        data,
        due_at,
      }))
    )
    .onConflict("id")
    .ignore()
}
