import type { StoreProcess } from "../../harness/launcher"
import { paymentsOf, PHONE, type Sale } from "../support/payments"
import type { Surroundings } from "../support/surroundings"

/** Brings payments into every state through the public routes, and gives them by name. */
export async function playScenes(
  store: Surroundings,
  worker: StoreProcess
): Promise<Record<string, Sale>> {
  const pay = paymentsOf(store)
  const spg = store.simulator.control
  const sales: Record<string, Sale> = {}

  const buy = async (name: string, method: "mbway" | "multibanco") =>
    (sales[name] = await pay.buy(method, { total: 30 }))
  const cancel = (sale: Sale) => store.admin.post(`/admin/orders/${sale.orderId}/cancel`)
  const refund = async (sale: Sale) =>
    store.admin.post(`/admin/payments/${await pay.paymentId(sale)}/refund`, { amount: 10 })
  const buyAndPay = async (name: string) => (sales[name] = await pay.buyAndPay({ total: 30 }))
  async function hold(name: string) {
    await store.admin.post("/admin/sibs/settings", { capture: "manual" })
    const sale = await buy(name, "mbway")
    await store.admin.post("/admin/sibs/settings", { capture: "automatic" })
    await spg.approve(sale.id)
    await pay.untilPaymentStatus(sale, "authorized")
    return sale
  }
  async function endAs(state: string, end: (id: string) => Promise<unknown>) {
    const { id } = await buy(state, "mbway")
    await end(id)
    await pay.untilState(id, state)
  }

  const refunded = await buyAndPay("refunded")
  await spg.addFault({ call: "refund", effect: "refuse", code: "E0119", times: 1 })
  await refund(refunded)
  await refund(refunded)
  await buyAndPay("paid")
  await hold("held")
  const released = await hold("hold to release")
  const captured = await hold("captured")
  await store.admin.post(`/admin/payments/${await pay.paymentId(captured)}/capture`)

  await endAs("declined", (id) => spg.decline(id))
  await endAs("failed", (id) => spg.overrideStatus(id, { paymentStatus: "Error" }))
  await endAs("uncertain", (id) => spg.timeOut(id))

  const expired = await buy("expired", "multibanco")
  await spg.expire(expired.id)
  await pay.passTime(expired, "73 hours")
  await pay.untilCanceled(expired)

  for (const name of ["canceled", "paid after cancel"]) {
    const sale = await buy(name, "multibanco")
    await cancel(sale)
    await pay.untilState(sale.id, "canceled")
  }
  await spg.payReference(sales["paid after cancel"].id, { force: true })
  await pay.untilProblem(sales["paid after cancel"].id, "paid_after_cancel")

  const foreign = await spg.createForeignPayment({ amountCents: 500 })
  const stray = await pay.untilProblem(foreign.id, "paid_without_order")
  await pay.resolve(stray, { action: "dismiss", note: "Taken at the till." })
  await spg.sendWebhook({ notificationID: "about-no-transaction" })

  const disputed = await buy("notified but unpaid", "multibanco")
  await spg.sendWebhookFor(disputed.id, { paymentStatus: "Success", referenceStatus: "PAID" })
  await store.waitFor(async () => (await pay.notifications(disputed.id))[0].attempts > 0)
  await store.sql(
    `update sibs_notification set matched_at = matched_at - interval '1 day'
      where spg_transaction_id = $1`,
    [disputed.id]
  )
  await pay.untilProblem(disputed.id, "status_conflict")

  const twice = await buy("paid twice", "multibanco")
  await pay.retry(twice, { method: "mbway", phone: PHONE })
  await spg.approve(String((await pay.attempts(twice))[0].transaction_id))
  await pay.untilState(twice.id, "canceled")
  await spg.payReference(twice.id, { force: true })
  await pay.resolve(await pay.untilProblem(twice.id, "paid_twice"), { action: "refund" })

  const short = await buy("paid short", "mbway")
  await spg.overrideStatus(short.id, { amountCents: 2999 })
  await spg.approve(short.id)
  await pay.untilProblem(short.id, "amount_mismatch")

  const silent = await buy("unresolved", "mbway")
  await spg.overrideStatus(silent.id, { paymentStatus: "InProcessing" })
  await pay.passTime(silent, "8 days")
  await pay.untilProblem(silent.id, "unresolved")

  const owed = await buyAndPay("refund refused")
  await spg.addFault({ call: "refund", effect: "refuse", code: "E0119", times: 1 })
  await cancel(owed)
  await pay.untilProblem(owed.id, "refund_failed")

  const unconfirmed = await buyAndPay("refund unconfirmed")
  await spg.addFault({ call: "refund", effect: "drop-connection", times: 1 })
  await refund(unconfirmed)
  await pay.untilProblem(unconfirmed.id, "operation_unconfirmed")

  const stuck = await buy("not yet applied", "mbway")
  await pay.refuseInserts("order_transaction", `order_id = '${stuck.orderId}'`)
  await spg.approve(stuck.id)
  await pay.untilProblem(stuck.id, "apply_failed")

  const refunding = await buyAndPay("refund under way")
  await spg.addFault({ call: "refund", effect: "pending", times: 1 })
  await refund(refunding)

  await buy("open reference", "multibanco")
  const notified = await buy("notified", "multibanco")
  const unannounced = await buy("not yet announced", "multibanco")
  await buy("open push", "mbway")
  const card = await store.shop.buy("card", { total: 30 })
  await pay.retry(card)
  sales["open card"] = { ...card, id: String((await pay.attempts(card))[0].transaction_id) }
  await store.shop.createSession((await store.shop.createCart()).id, "mbway")
  await pay.idle()

  // With no worker, what these three owe stays in the tables.
  await worker.stop()
  await spg.payReference(notified.id)
  await store.waitFor(async () => (await pay.notifications(notified.id)).length > 0)
  await cancel(released)
  await spg.payReference(unannounced.id, { webhook: "drop" })
  await store.admin.post(`/admin/sibs/transactions/${unannounced.id}/check`)
  return sales
}
