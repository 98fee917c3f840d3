import type { MedusaContainer } from "@medusajs/framework/types"

import { resolveSibs } from "../../modules/sibs"
import { clearProblems } from "../../modules/sibs/ledger/problems"
import { type Claim, type Claimed, NO_FAILURE, requestQueue } from "../../modules/sibs/ledger/queue"
import { triesOf, WITHOUT_ORDER } from "../../modules/sibs/ledger/requests"
import type { Db, RequestRow } from "../../modules/sibs/ledger/rows"
import { findOrder, findPlacement } from "../../modules/sibs/medusa/orders"
import type { Settling } from "./context"
import { withdrawReferences } from "./loose-ends"
import { awaitsPlacing, raiseStray } from "./place-money"

/** The order, once it is certain to stand. Without one, the request is released here. */
export async function confirmOrder(
  container: MedusaContainer,
  request: Claimed<RequestRow>
): Promise<Pick<Settling, "request" | "order"> | null> {
  const { db } = resolveSibs(container)
  const placement = request.placed_at
    ? null
    : await findPlacement(container, request.payment_session_id)
  const orderId = request.placed_at ? request.order_id : placement?.order_id
  const order = orderId ? await findOrder(container, orderId) : null

  if (!order) {
    await releaseWithoutOrder(db, request, { canComplete: placement !== null })
    return null
  }
  if (!placement) return { request, order }

  const placed = await requestQueue.update(db, request, {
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
    const changes = { ...WITHOUT_ORDER, ...NO_FAILURE, placed_at: null, gives_up_at: null }
    await requestQueue.release(trx, claim, { ...changes, due_at: null })
    await clearProblems(trx, claim.id, ["apply_failed"])
    await withdrawReferences(trx, tries, canComplete)
    for (const attempt of tries.filter(awaitsPlacing)) {
      await raiseStray(trx, attempt, "paid_without_order")
    }
  })
}
