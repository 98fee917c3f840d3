import { PaymentEvents } from "@medusajs/framework/utils"

import { after, DAY, earliest, elapsedMs, MINUTE } from "../../domain/time"
import { announce, type Announcement } from "../../modules/sibs/ledger/announce"
import { appendHistory } from "../../modules/sibs/ledger/history"
import { clearProblems, raiseProblem } from "../../modules/sibs/ledger/problems"
import { type Claim, NO_FAILURE, requestQueue } from "../../modules/sibs/ledger/queue"
import { triesOf } from "../../modules/sibs/ledger/requests"
import {
  type Db,
  type RequestRow,
  type TransactionRow,
  transactions,
} from "../../modules/sibs/ledger/rows"
import { announcementsOf, unannounced } from "./announcements"
import type { Settling } from "./context"
import { unwindCanceledOrder, withdrawReferences } from "./loose-ends"
import type { Applied } from "./place-money"

export type Round = {
  /** The request as it was claimed. */
  before: RequestRow
  applied: Applied | null
  nextAudit: Date | null
  payUrl: string
}

/** Writes all that follows from the order's new standing, in one database transaction. */
export function conclude(settling: Settling, round: Round): Promise<RequestRow> {
  const { db, claim, order } = settling
  const { before, applied, payUrl } = round

  return db.transaction(async (trx) => {
    const applied_at = new Date()
    const tries = (await triesOf(trx, claim.id).forUpdate()).map((attempt) =>
      attempt.id === applied?.attempt.id ? { ...attempt, applied_at } : attempt
    )
    const request = await requestQueue.update(trx, claim, {
      ...(applied && settledBy(applied)),
      ...(order.is_canceled && { state: "closed", gives_up_at: null }),
    })
    if (applied) await recordApplied(trx, applied, { applied_at, before })

    await withdrawReferences(trx, tries, request.state === "open")
    if (order.is_canceled) await unwindCanceledOrder(trx, request, tries)

    const news = { before, request, tries, payUrl, isOrderCanceled: order.is_canceled }
    await announce(trx, [...captureEvents(applied), ...announcementsOf(news)])
    await markAnnounced(trx, unannounced(tries))

    if (!owesCancellation(request)) await releaseRequest(trx, claim, request, round.nextAudit)
    return request
  })
}

export function owesCancellation(request: RequestRow): boolean {
  return request.state === "closed" && request.gives_up_at !== null
}

export async function releaseRequest(
  trx: Db,
  claim: Claim,
  request: RequestRow,
  nextAudit: Date | null = null
): Promise<void> {
  const now = new Date()
  const isOpen = request.state === "open"
  // Now and then we look at an open order anyway, in case the news of its cancellation was lost.
  const age = elapsedMs(request.placed_at ?? now, now)
  const nextLook = after(now, Math.min(Math.max(age, 5 * MINUTE), DAY / 2))
  const end = request.gives_up_at && request.gives_up_at > now ? request.gives_up_at : null
  const busyUntil = request.busy_until && request.busy_until > now ? request.busy_until : null

  await requestQueue.release(trx, claim, {
    ...NO_FAILURE,
    ...(!isOpen && { gives_up_at: null }),
    due_at: isOpen ? earliest([end, nextLook]) : earliest([nextAudit, busyUntil]),
  })
  if (request.failures > 0) await clearProblems(trx, request.id, ["apply_failed"])
}

function settledBy({ attempt, paymentId }: Applied): Partial<RequestRow> {
  return {
    state: "settled",
    payment_id: paymentId,
    current_transaction_id: attempt.id,
    gives_up_at: null,
  }
}

async function recordApplied(
  trx: Db,
  { attempt, owedCents }: Applied,
  { applied_at, before }: { applied_at: Date; before: RequestRow }
): Promise<void> {
  const { id, amount_cents } = attempt
  await transactions(trx).where({ id }).update({ applied_at })
  await appendHistory(trx, id, [{ kind: "applied" }])
  // The money may have come before the order did.
  if (!before.placed_at) await clearProblems(trx, id, ["paid_without_order"])
  if (owedCents === amount_cents) return

  const detail = { expected_cents: owedCents, amount_cents, currency: "EUR", order_edited: true }
  await raiseProblem(trx, { kind: "amount_mismatch", detail, transaction: attempt })
}

/** Medusa's capture workflow would emit this, and we do not run it. */
function captureEvents(applied: Applied | null): Announcement[] {
  if (applied?.attempt.outcome !== "taken") return []
  return [{ name: PaymentEvents.CAPTURED, data: { id: applied.paymentId } }]
}

async function markAnnounced(trx: Db, tries: readonly TransactionRow[]): Promise<void> {
  if (tries.length === 0) return
  const ids = tries.map(({ id }) => id)
  await transactions(trx)
    .whereIn("id", ids)
    .update({ announced_state: trx.raw("state") })
}
