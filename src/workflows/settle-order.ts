import type { MedusaContainer } from "@medusajs/framework/types"

import { elapsedMs } from "../domain/time"
import { resolveSibs } from "../modules/sibs"
import { type Claimed, requestQueue } from "../modules/sibs/ledger/queue"
import { triesOf } from "../modules/sibs/ledger/requests"
import type { RequestRow } from "../modules/sibs/ledger/rows"
import { auditBooks } from "./order/audit-books"
import { withCartLock } from "./order/cart-lock"
import { conclude, owesCancellation, releaseRequest } from "./order/conclude"
import { confirmOrder } from "./order/confirm-order"
import { cancelAbandonedOrder, closeIfAbandoned } from "./order/give-up"
import { awaitsPlacing, placeMoney } from "./order/place-money"
import { recordApplyFailure } from "./workers/record-failure"

/**
 * Brings an order in line with its tries. It goes by what is, not by what changed, so it is safe
 * to run at any time, any number of times, and after a crash at any point.
 *
 * A failure on our side is retried, and must never undo a payment. With nothing to compensate,
 * this is a plain function: the workflow engine would only add to the cost of every payment.
 */
export async function settleOrder(
  container: MedusaContainer,
  claimed: Claimed<RequestRow>
): Promise<void> {
  try {
    await withCartLock(container, claimed, () => settleUnderLock(container, claimed))
  } catch (error) {
    const sibs = resolveSibs(container)
    const tries = await triesOf(sibs.db, claimed.id)
    const transaction = tries.find(awaitsPlacing) ?? tries.at(-1) ?? null
    await recordApplyFailure(sibs, requestQueue, claimed, { error, transaction })
  }
}

async function settleUnderLock(
  container: MedusaContainer,
  claimed: Claimed<RequestRow>
): Promise<void> {
  const { db, settings, signals } = resolveSibs(container)
  const placed = await confirmOrder(container, claimed)
  if (!placed) return

  const { values } = await settings.current()
  const settling = { container, db, claim: claimed, values, ...placed }
  const tries = await triesOf(db, claimed.id)
  const applied = await placeMoney(settling, tries)

  const mayGiveUp = !placed.order.is_canceled && !tries.some(awaitsPlacing)
  if (mayGiveUp && placed.request.state === "open") await closeIfAbandoned(settling)
  const nextAudit = await auditBooks(settling, tries)

  const payUrl = await settings.payUrl(claimed.token)
  const request = await conclude(settling, { before: claimed, applied, nextAudit, payUrl })
  const reportedAt = applied?.attempt.moved_at
  if (reportedAt) signals.countSettlement(elapsedMs(reportedAt, new Date()))

  if (!owesCancellation(request)) return
  await cancelAbandonedOrder({ ...settling, request })
  await db.transaction((trx) => releaseRequest(trx, claimed, request))
}
