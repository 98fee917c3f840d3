import { setTimeout as sleep } from "node:timers/promises"
import { z } from "@medusajs/framework/zod"
import { bodyOf, HttpClient } from "../../harness/clients/http"
import { waitFor } from "../../harness/wait-for"
import type { Store } from "./store"
import { type Payment, ROUTES, type Side } from "./webhooks"

/** On both sides the order's transaction is the last row written, and what makes it read as paid. */
const PAID = "from order_transaction where reference = 'capture' and deleted_at is null"

export const PAYMENTS = `
  select r.order_id, r.payment_session_id, t.spg_transaction_id, t.merchant_transaction_id,
         t.amount_cents
    from sibs_payment_request r join sibs_transaction t on t.request_id = r.id
   where r.deleted_at is null and t.deleted_at is null`

/** Notifies all at once, and gives the time until the last order is paid. */
export async function settleAll(
  store: Store,
  side: Side,
  payments: readonly Payment[]
): Promise<{ elapsedMs: number; ackLatenciesMs: number[] }> {
  const webhooks = store.webhooksFor(side, payments)
  const startedAt = performance.now()
  const { latenciesMs } = await store.send(side, webhooks)
  await untilPaid(store, payments)
  return { elapsedMs: performance.now() - startedAt, ackLatenciesMs: latenciesMs }
}

/** The same time, for the two calls of Medusa's modules that no way of settling can do without. */
export async function settleByTwoCalls(
  store: Store,
  payments: readonly Payment[]
): ReturnType<typeof settleAll> {
  const ids = payments.map((payment) => [payment.order_id, payment.payment_session_id])
  const startedAt = performance.now()
  await bodyOf(new HttpClient(store.url).post("/bench/two-calls", { ids }), z.unknown())
  await untilPaid(store, payments)
  return { elapsedMs: performance.now() - startedAt, ackLatenciesMs: [] }
}

export function untilPaid(store: Store, payments: readonly Payment[]): Promise<void> {
  return store.untilNone(`select unnest($1::text[]) except select order_id ${PAID} limit 1`, [
    payments.map((payment) => payment.order_id),
  ])
}

/** From sending one webhook until its order reads as paid. `waitMs` passes first, and is not counted. */
export async function timeToPaid(
  store: Store,
  side: Side,
  payment: Payment,
  waitMs = 0
): Promise<number> {
  await sleep(waitMs)
  const [webhook] = store.webhooksFor(side, [payment])
  const startedAt = performance.now()
  const reply = await fetch(store.url + ROUTES[side], { method: "POST", ...webhook })
  if (!reply.ok) throw new Error(`The webhook got ${reply.status}: ${await reply.text()}`)

  const isPaid = async (): Promise<boolean> =>
    (await store.sql(`select ${PAID} and order_id = $1`, [payment.order_id])).length > 0
  await waitFor(isPaid, {
    timeoutMs: 60_000,
    intervalMs: 4,
    what: `${payment.order_id} to be paid`,
  })
  return performance.now() - startedAt
}
