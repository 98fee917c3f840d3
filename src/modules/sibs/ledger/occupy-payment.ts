import { ConstantBackoff, handleWhenResult, retry } from "cockatiel"

import { after, MINUTE } from "../../../domain/time"
import { notAllowed } from "./refusals"
import { type Db, requests } from "./rows"

// A payment is vacated just after the reply, and the caller's next request can be quicker.
const briefly = retry(
  handleWhenResult((changed) => changed === 0),
  { maxAttempts: 3, backoff: new ConstantBackoff(30) }
)

/** Marks a payment as in use, and gives the way to end that. Null if it is not one of ours. */
export async function occupyPayment(db: Db, paymentId: string): Promise<(() => void) | null> {
  const request = await requests(db).where({ payment_id: paymentId }).first("id")
  if (!request) return null

  const now = new Date()
  const busy_until = after(now, MINUTE)
  const changed = await briefly.execute(() =>
    requests(db)
      .where({ id: request.id })
      .whereRaw("(busy_until is null or busy_until < ?)", [now])
      // A crash can leave a record in Medusa that never reaches us, so a worker looks afterwards.
      .update({ busy_until, due_at: db.raw("least(due_at, ?)", [busy_until]) })
  )
  if (changed === 0) {
    throw notAllowed("Another capture or refund of this payment is under way, so nothing was sent.")
  }

  // If this fails, or the process dies, the mark runs out by itself.
  const vacated = requests(db).where({ id: request.id, busy_until }).update({ busy_until: null })
  return () => void vacated.catch(() => undefined)
}
