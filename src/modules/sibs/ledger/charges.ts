import type { Event } from "../../../domain/shared/events"
import type { Attempt } from "../../../domain/shared/records"
import { announce } from "../db/outbox"
import { attemptQueue, type Claimed, LONG_LEASE_MS } from "../db/queue"
import { type Db, requests, savedMethods } from "../db/rows"

export { refuseWhileOpen } from "../db/saved-methods"

/**
 * The last word before money moves. From here on SIBS may have the charge, so only Status can end
 * it. False if its method has just ended: a removal either waits for this, or is seen by it.
 */
export function markSent(db: Db, charge: Claimed<Attempt>, now: Date): Promise<boolean> {
  return db.transaction(async (trx) => {
    const active = await savedMethods(trx)
      .where({ id: charge.payment_method_id ?? "", status: "active" })
      .forShare()
      .first()
    if (active) await attemptQueue.update(trx, charge, { started_at: now }, LONG_LEASE_MS)
    return active !== undefined
  })
}

/** The request goes on as one for which no saved method was chosen. */
export async function dropChoice(db: Db, requestId: string): Promise<void> {
  await requests(db)
    .where({ id: requestId })
    .update({ payment_method_id: null, updated_at: db.fn.now() })
}

/** A renewal that fails has no order, whose settlement would tell of it. */
export function announceFailure(db: Db, event: Event): Promise<void> {
  return announce(db, [event])
}
