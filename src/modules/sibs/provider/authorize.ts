import type { MedusaContainer, PaymentSessionStatus } from "@medusajs/framework/types"
import { z } from "@medusajs/framework/zod"

import { hasMoney } from "../../../domain/states"
import { after, MINUTE } from "../../../domain/time"
import { requestQueue, transactionQueue } from "../ledger/queue"
import { isOnOrder, paysOrder, triesOf, WITHOUT_ORDER } from "../ledger/requests"
import { one, type RequestRow, requests, type TransactionRow } from "../ledger/rows"
import { findOrder, findPlacement } from "../medusa/orders"
import { centsSchema, queryRows } from "../medusa/query"
import { notAllowed, startRefusal } from "../refusals"
import { resolveSibs } from "../resolve"
import { payableAccount } from "../../../domain/readiness"
import { type Choice, recordTry, sendTry } from "../tries/start-try"

/** The context with which our own settlement calls. No route passes a context on. */
export type SettlementContext = { sibs_transaction_id: string }

const settlementContext = z.object({ sibs_transaction_id: z.string() })

/**
 * Medusa calls this to complete a cart, for the admin's "Check status", and when we settle. Only
 * the last is ever told of money, so that one worker, under the cart's lock, writes the payment.
 */
export async function authorize(
  container: MedusaContainer,
  request: RequestRow,
  context: unknown
): Promise<PaymentSessionStatus> {
  const { db, waker } = resolveSibs(container)
  const tries = await triesOf(db, request.id)

  const settlingId = settlementContext.safeParse(context).data?.sibs_transaction_id
  const settling = tries.find((attempt) => attempt.id === settlingId && isOnOrder(attempt))
  if (settling) return settling.outcome === "taken" ? "captured" : "authorized"

  const orderId = request.placed_at && request.order_id
  if (orderId && (await findOrder(container, orderId))) await checkAgain(container, tries)
  else await startAtCheckout(container, request, tries)

  await requestQueue.wake(db, [request.id])
  waker.wake()
  return "pending_authorization"
}

async function checkAgain(container: MedusaContainer, tries: TransactionRow[]): Promise<void> {
  // Answering "pending" now could overwrite the session just after the settlement has written it.
  if (tries.some(paysOrder)) {
    throw notAllowed("SIBS has confirmed this payment, and it will show on the order in a moment.")
  }
  const asked = tries.filter((attempt) => attempt.spg_transaction_id).map(({ id }) => id)
  await transactionQueue.wake(resolveSibs(container).db, asked, { woken_by: "admin" })
}

async function startAtCheckout(
  container: MedusaContainer,
  request: RequestRow,
  tries: TransactionRow[]
): Promise<void> {
  const { db, gateway, settings } = resolveSibs(container)
  const config = await settings.current()
  const account = payableAccount(config, request.method === "multibanco")

  const placement = await findPlacement(container, request.payment_session_id)
  const order = placement?.order_id ? await findOrder(container, placement.order_id) : null
  if (!placement || !order) throw notAllowed("A SIBS payment starts when its cart is completed.")

  const amountCents = placement.session_cents
  const total = placement.cart_id ? await orderTotal(container, order.id) : amountCents
  // Medusa itself forgives an order one cent.
  if (placement.collection_cents !== amountCents || Math.abs(total - amountCents) > 1) {
    throw notAllowed("The total changed after the payment method was chosen. Choose it again.")
  }

  const choice = choiceOf(request)
  const attempt = await db.transaction(async (trx) => {
    const { current_transaction_id } = await one(
      requests(trx)
        .where({ id: request.id })
        .update({
          state: "open",
          placed_at: null,
          payment_collection_id: placement.payment_collection_id,
          cart_id: placement.cart_id,
          order_id: order.id,
          order_display_id: order.display_id,
          // In case we crash before the wake.
          due_at: after(new Date(), MINUTE),
        })
        .returning("*")
    )
    // A completion that ran before, or runs beside this one, may have started a try already.
    const isTaken =
      current_transaction_id !== request.current_transaction_id ||
      tries.some(({ state }) => state === "pending" || hasMoney(state))
    if (!choice || isTaken) return null
    const { values } = config
    return recordTry(trx, { request, choice, amountCents, accountId: account.id, values })
  })
  if (!choice || !attempt) return

  const start = { db, gateway, cause: "checkout", description: `#${order.display_id}` } as const
  const refusal = await sendTry(start, attempt, choice)
  if (!refusal) return
  // Medusa now takes the order back, and the cart can be paid another way.
  if (placement.cart_id) await requests(db).where({ id: request.id }).update(WITHOUT_ORDER)
  throw startRefusal(refusal)
}

/** A card, or MB WAY with no phone, starts on the shopper's page. */
function choiceOf({ method, phone }: RequestRow): Choice | null {
  if (method === "multibanco") return { method }
  return method === "mbway" && phone ? { method, phone } : null
}

async function orderTotal(container: MedusaContainer, orderId: string): Promise<number> {
  const query = { entity: "order", fields: ["total"], filters: { id: orderId } }
  return (await one(queryRows(container, query, z.object({ total: centsSchema })))).total
}
