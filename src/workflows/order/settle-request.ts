import type { MedusaContainer } from "@medusajs/framework/types"

import { after, DAY, earliest, elapsedMs, MINUTE } from "../../domain/time"
import { resolveSibs } from "../../modules/sibs"
import { announce } from "../../modules/sibs/ledger/announce"
import { clearProblems } from "../../modules/sibs/ledger/problems"
import { type Claim, requestQueue } from "../../modules/sibs/ledger/queue"
import { triesOf, WITHOUT_ORDER } from "../../modules/sibs/ledger/requests"
import { type Db, type RequestRow, transactions } from "../../modules/sibs/ledger/rows"
import { findOrder, findPlacement } from "../../modules/sibs/medusa/orders"
import { announcementsOf, unannounced } from "./announcements"
import { auditBooks } from "./audit-books"
import { withCartLock } from "./cart-lock"
import type { Settling } from "./context"
import { cancelAbandonedOrder, closeIfAbandoned } from "./give-up"
import { unwindCanceledOrder, withdrawReferences } from "./loose-ends"
import { awaitsPlacing, placeMoney, raiseStray } from "./place-money"

const SUCCESS = { failures: 0, last_error: null }

/**
 * Brings an order in line with its tries. It goes by what is, not by what changed, so it is safe
 * to run at any time, any number of times, and after a crash at any point.
 */
export async function settleRequest(container: MedusaContainer, claim: Claim): Promise<void> {
  const { db, settings } = resolveSibs(container)
  const before = await requestQueue.update(db, claim)
  const { values } = await settings.current()
  const cartId =
    before.cart_id ??
    (before.placed_at ? null : (await findPlacement(container, before.payment_session_id))?.cart_id)

  await withCartLock(container, cartId ?? null, before.id, async () => {
    const placed = await confirmOrder(container, claim, before)
    if (!placed) return
    const settling = { container, db, claim, values, ...placed }

    // With `placed_at` as it was, which tells whether money may have come before the order did.
    const asFound = { ...settling, request: { ...placed.request, placed_at: before.placed_at } }
    const tries = await triesOf(db, before.id)
    await placeMoney(asFound, tries)

    const mayGiveUp = !placed.order.is_canceled && !tries.some(awaitsPlacing)
    if (mayGiveUp && placed.request.state === "open") await closeIfAbandoned(settling)
    const nextAudit = await auditBooks(settling, tries)
    const payUrl = await settings.payUrl(before.token)
    const request = await conclude(settling, before, payUrl, nextAudit)

    if (!owesCancellation(request)) return
    await cancelAbandonedOrder({ ...settling, request })
    await db.transaction((trx) => release(trx, claim, request))
  })
}

function owesCancellation(request: RequestRow): boolean {
  return request.state === "closed" && request.gives_up_at !== null
}

/** The order, once it is certain to stand. Without one, the request is released here. */
async function confirmOrder(
  container: MedusaContainer,
  claim: Claim,
  request: RequestRow
): Promise<Pick<Settling, "request" | "order"> | null> {
  const { db } = resolveSibs(container)
  const placement = request.placed_at
    ? null
    : await findPlacement(container, request.payment_session_id)
  const orderId = request.placed_at ? request.order_id : placement?.order_id
  const order = orderId ? await findOrder(container, orderId) : null

  if (!order) {
    await releaseWithoutOrder(db, claim, { canComplete: placement !== null })
    return null
  }
  if (!placement) return { request, order }

  const placed = await requestQueue.update(db, claim, {
    state: "open",
    placed_at: new Date(),
    payment_collection_id: placement.payment_collection_id,
    cart_id: placement.cart_id,
    order_id: order.id,
    order_display_id: order.display_id,
  })
  return { request: placed, order }
}

/** The cart's completion was rolled back. If it is completed again, the money finds its order. */
async function releaseWithoutOrder(
  db: Db,
  claim: Claim,
  { canComplete }: { canComplete: boolean }
): Promise<void> {
  await db.transaction(async (trx) => {
    const tries = await triesOf(trx, claim.id).forUpdate()
    const changes = { ...WITHOUT_ORDER, ...SUCCESS, placed_at: null, gives_up_at: null }
    await requestQueue.release(trx, claim, { ...changes, due_at: null })
    await clearProblems(trx, claim.id, ["apply_failed"])
    await withdrawReferences(trx, tries, canComplete)
    for (const attempt of tries.filter(awaitsPlacing)) {
      await raiseStray(trx, attempt, "paid_without_order")
    }
  })
}

/** Writes all that follows from the order's new standing, in one database transaction. */
function conclude(
  settling: Settling,
  before: RequestRow,
  payUrl: string,
  nextAudit: Date | null
): Promise<RequestRow> {
  const { db, claim, order } = settling
  return db.transaction(async (trx) => {
    const tries = await triesOf(trx, claim.id).forUpdate()
    const request = order.is_canceled
      ? await requestQueue.update(trx, claim, { state: "closed", gives_up_at: null })
      : await requestQueue.lock(trx, claim)

    await withdrawReferences(trx, tries, request.state === "open")
    if (order.is_canceled) await unwindCanceledOrder(trx, request, tries)

    const news = { before, request, tries, payUrl, isOrderCanceled: order.is_canceled }
    await announce(trx, announcementsOf(news))
    const announced = unannounced(tries).map(({ id }) => id)
    if (announced.length > 0) {
      await transactions(trx)
        .whereIn("id", announced)
        .update({ announced_state: trx.raw("state") })
    }

    if (!owesCancellation(request)) await release(trx, claim, request, nextAudit)
    return request
  })
}

async function release(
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
    ...SUCCESS,
    ...(!isOpen && { gives_up_at: null }),
    due_at: isOpen ? earliest([end, nextLook]) : earliest([nextAudit, busyUntil]),
  })
  if (request.failures > 0) await clearProblems(trx, request.id, ["apply_failed"])
}
