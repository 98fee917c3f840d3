import type { MedusaContainer } from "@medusajs/framework/types"
import { z } from "@medusajs/framework/zod"

import { after, DAY, MINUTE } from "../domain/time"
import { resolveSibs } from "../modules/sibs"
import { requestQueue } from "../modules/sibs/ledger/queue"
import { requests, transactions } from "../modules/sibs/ledger/rows"
import { queryPages } from "../modules/sibs/medusa/query"

/** Covers the length of the last run, and clocks that differ. */
const OVERLAP_MS = 10 * MINUTE

const orderSchema = z.object({ id: z.string() })
const recordSchema = z.object({ id: z.string(), payment_id: z.string() })

/**
 * Nobody looks at a paid order unless it is asked for, and a crash can lose the asking: the event
 * of a cancellation, or the call that follows Medusa's record of a capture or refund. So every
 * order that has had one of these since the last run gets a look.
 */
export async function findMissedChanges(container: MedusaContainer): Promise<void> {
  const { db, signals, waker } = resolveSibs(container)
  const lastRun = (await signals.read()).get("search_for_missed_changes")?.last_at
  const updated_at = { $gt: lastRun ? after(lastRun, -OVERLAP_MS) : after(new Date(), -DAY) }

  const look = async (chosen: ReturnType<typeof requests>): Promise<void> => {
    const ids = await chosen.whereIn("state", ["open", "settled"]).pluck("id")
    await requestQueue.wake(db, ids, { urgent: false })
  }

  const canceled = { entity: "order", fields: ["id"], filters: { status: "canceled", updated_at } }
  for await (const orders of queryPages(container, canceled, orderSchema)) {
    await look(
      requests(db).whereIn(
        "order_id",
        orders.map(({ id }) => id)
      )
    )
  }

  for (const entity of ["capture", "refund"]) {
    const changed = { entity, fields: ["id", "payment_id"], filters: { updated_at } }
    for await (const records of queryPages(container, changed, recordSchema)) {
      const chosen = requests(db).whereIn(
        "payment_id",
        records.map((record) => record.payment_id)
      )
      // A purchase has one capture, which we wrote ourselves.
      const holds = transactions(db)
        .where({ is_hold: true })
        .where("request_id", db.ref("sibs_payment_request.id"))
      await look(entity === "capture" ? chosen.whereExists(holds) : chosen)
    }
  }

  signals.count("search_for_missed_changes")
  waker.wake()
}
