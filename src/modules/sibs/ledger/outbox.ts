import { messageOf } from "../../../domain/shared/text"
import { outboxQueue } from "../db/queue"
import { announcements, type Db } from "../db/rows"

const BATCH = 200

export type OwedEvent = { name: string; data: unknown }

/**
 * Hands a batch of owed events on, oldest first, and tells whether more are waiting. At least once:
 * a crash between `emit` and the delete repeats an event, with the same id.
 */
export async function drain(
  db: Db,
  emit: (events: OwedEvent[]) => Promise<void>
): Promise<boolean> {
  const owed = await outboxQueue.claim(db, outboxQueue.due(db), BATCH)
  if (owed.length === 0) return false
  const claimed = announcements(db).whereIn(
    "id",
    owed.map(({ id }) => id)
  )

  try {
    await emit(
      owed
        .toSorted((a, b) => Number(a.due_at) - Number(b.due_at))
        .map(({ name, data }) => ({ name, data }))
    )
  } catch (error) {
    await claimed.update({
      leased_until: db.raw("now() + interval '2 seconds'"),
      last_error: messageOf(error),
    })
    throw error
  }
  await claimed.delete()
  return owed.length === BATCH
}
