import { ConstantBackoff, handleWhenResult, retry } from "cockatiel"

import { BUSY_MS } from "../../../domain/orders/facts"
import { after } from "../../../domain/shared/time"
import { type Db, requests } from "../db/rows"

// The mark is cleared just after the reply, and the caller's next request can be quicker.
const briefly = retry(
  handleWhenResult((changed) => changed === 0),
  { maxAttempts: 3, backoff: new ConstantBackoff(30) }
)

export type ClearBusyMark = () => Promise<void>

/**
 * Medusa's workflows enter all of a payment's refunds on the order, each at the amount of the one
 * in hand, so one that runs beside another is entered even if it is then refused. The same goes for
 * captures. A route that runs one therefore marks the order as busy first. Null while it is busy.
 */
export async function markBusy(db: Db, orderId: string, now: Date): Promise<ClearBusyMark | null> {
  const first = requests(db)
    .select("id")
    .where({ order_id: orderId })
    .orderByRaw("id || ''")
    .limit(1)
  const busy_until = after(now, BUSY_MS)
  const changed = await briefly.execute(() =>
    requests(db)
      .where("id", first)
      .whereRaw("(busy_until is null or busy_until < now())")
      // A crash can leave a record in Medusa that never reaches us, so a worker looks afterwards.
      .update({ busy_until, due_at: db.raw("least(due_at, ?)", [busy_until]) })
  )
  if (changed === 0) return null

  return async () => {
    // If this fails, or the process dies, the mark runs out by itself.
    await requests(db)
      .where({ order_id: orderId, busy_until })
      .update({ busy_until: null })
      .catch(() => undefined)
  }
}
