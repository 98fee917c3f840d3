import { ConstantBackoff, handleWhenResult, retry } from "cockatiel"

import { after, MINUTE } from "../../../domain/time"
import { type Db, requests } from "../ledger/rows"

// A payment is vacated just after the reply, and the caller's next request can be quicker.
const briefly = retry(
  handleWhenResult((changed) => changed === 0),
  { maxAttempts: 3, backoff: new ConstantBackoff(30) }
)

export type Vacate = () => Promise<void>

/**
 * Medusa's workflows enter all of a payment's refunds on the order, each at the amount of the one
 * in hand, so one that runs beside another is entered even if it is then refused. The same goes for
 * captures. Whoever runs one therefore occupies the payment first. Null while it is occupied.
 */
export async function occupyPayment(db: Db, requestId: string): Promise<Vacate | null> {
  const now = new Date()
  const busy_until = after(now, MINUTE)
  const changed = await briefly.execute(() =>
    requests(db)
      .where({ id: requestId })
      .whereRaw("(busy_until is null or busy_until < ?)", [now])
      // A crash can leave a record in Medusa that never reaches us, so a worker looks afterwards.
      .update({ busy_until, due_at: db.raw("least(due_at, ?)", [busy_until]) })
  )
  if (changed === 0) return null

  return async () => {
    // If this fails, or the process dies, the mark runs out by itself.
    await requests(db)
      .where({ id: requestId, busy_until })
      .update({ busy_until: null })
      .catch(() => undefined)
  }
}
