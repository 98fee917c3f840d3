import { setTimeout as sleep } from "node:timers/promises"

import type { MedusaContainer } from "@medusajs/framework/types"
import { Modules } from "@medusajs/framework/utils"

import { messageOf } from "../../domain/text"
import { after, SECOND } from "../../domain/time"
import { resolveSibs } from "../../modules/sibs"
import { announcementQueue } from "../../modules/sibs/ledger/queue"
import { announcements } from "../../modules/sibs/ledger/rows"

const BATCH = 200
const GATHER_MS = 100

/** At least once: a crash between the emit and the delete repeats an event, with the same id. */
export async function emitAnnouncements(container: MedusaContainer): Promise<void> {
  const { db } = resolveSibs(container)
  const owed = await announcementQueue.claim(db, announcementQueue.due(db), BATCH)
  if (owed.length === 0) return
  const claimed = announcements(db).whereIn(
    "id",
    owed.map(({ id }) => id)
  )

  try {
    const inOrder = owed.toSorted((a, b) => Number(a.due_at) - Number(b.due_at))
    await container
      .resolve(Modules.EVENT_BUS)
      .emit(inOrder.map(({ name, data }) => ({ name, data })))
  } catch (error) {
    const leased_until = after(new Date(), 2 * SECOND)
    await claimed.update({ leased_until, last_error: messageOf(error) })
    throw error
  }
  await claimed.delete()
  // Keeps the lane for a moment, so that a run of payments shares its batches.
  if (owed.length < BATCH) await sleep(GATHER_MS)
}
