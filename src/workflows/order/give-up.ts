import { cancelOrderWorkflow } from "@medusajs/medusa/core-flows"

import { givesUpAt } from "../../domain/endings"
import { MINUTE } from "../../domain/time"
import { requestQueue, transactionQueue } from "../../modules/sibs/ledger/queue"
import { isMoneyClaimed, isUnderReview, triesOf } from "../../modules/sibs/ledger/requests"
import type { RequestRow, TransactionRow } from "../../modules/sibs/ledger/rows"
import { discardAbandonedChange } from "../../modules/sibs/medusa/discard"
import { findStanding } from "../../modules/sibs/medusa/orders"
import type { Settling } from "./context"
import { awaitsPlacing } from "./place-money"

/** When the order stops waiting. Money that went to the problems list no longer counts for it. */
export function endOfWindow(
  request: RequestRow,
  tries: readonly TransactionRow[],
  windowMinutes: number
): Date | null {
  const counted = tries.map((attempt) =>
    attempt.destination === "problem" ? { ...attempt, state: "failed" as const } : attempt
  )
  return givesUpAt(request.placed_at ?? new Date(), counted, windowMinutes * MINUTE)
}

/** Closes an open request whose window has passed, but only on Status answers fetched since. */
export function closeIfAbandoned({ db, claim, request, values }: Settling): Promise<RequestRow> {
  return db.transaction(async (trx) => {
    await triesOf(trx, request.id).forUpdate()
    const locked = await requestQueue.lock(trx, claim)
    if (locked.state !== "open") return locked
    // Read again, since a shopper's new try could begin until the request was locked.
    const tries = await triesOf(trx, request.id)

    const end = endOfWindow(locked, tries, values.retry_window_minutes)
    const mayBePaid =
      end && ((await isUnderReview(trx, tries)) || (await isMoneyClaimed(trx, tries)))
    const gives_up_at = mayBePaid ? null : end
    if (!gives_up_at || gives_up_at > new Date()) {
      return requestQueue.update(trx, claim, { gives_up_at })
    }

    const stale = tries.filter((attempt) => needsFreshAnswer(attempt, gives_up_at))
    // One that is failing keeps to its own backoff.
    const idle = stale.filter((attempt) => attempt.failures === 0).map(({ id }) => id)
    await transactionQueue.wake(trx, idle, { urgent: false })
    const state = stale.length > 0 ? "open" : "closed"
    return requestQueue.update(trx, claim, { gives_up_at, state })
  })
}

function needsFreshAnswer(attempt: TransactionRow, since: Date): boolean {
  if (!attempt.spg_transaction_id) return false
  // The answer that ended a try is fresh enough where its end is also the order's.
  const endedIt =
    attempt.state === "expired" && attempt.moved_at !== null && attempt.moved_at >= since
  return !endedIt && (attempt.answered_at === null || attempt.answered_at < since)
}

/** Cancels the order of a closed request, unless anyone has paid for it or fulfilled any of it. */
export async function cancelAbandonedOrder(settling: Settling): Promise<void> {
  const { container, db, claim, request, order, values } = settling
  // With no cart, the session was for a balance on an order that stands by itself.
  if (!values.cancel_unpaid_orders || !request.cart_id || order.is_canceled) return

  const standing = await findStanding(container, order.id)
  const isUntouched =
    standing?.status === "pending" &&
    !standing.is_fulfilled &&
    standing.payment_providers.length === 0 &&
    standing.outstanding_cents > 0
  if (!isUntouched) return
  await discardAbandonedChange(container, order.id)

  // Money may have come meanwhile, or the merchant may have sent a new request.
  if ((await triesOf(db, request.id)).some(awaitsPlacing)) return
  const { state } = await requestQueue.update(db, claim)
  if (state === "closed") {
    await cancelOrderWorkflow(container).run({ input: { order_id: order.id } })
  }
}
