import { randomUUID } from "node:crypto"

import { HttpClient, type Reply } from "../../harness/clients/http"
import applyRetention from "../../src/jobs/sibs-retention"
import type { SibsChargeResponse } from "../../src/types/orders"
import { describeStore } from "../support"
import { merchantOf } from "../support/merchant"
import { ordersOf } from "../support/orders"
import { paymentsOf, PHONE, type Sale } from "../support/payments"
import { ALL_SAVING, saversOf } from "../support/savers"

describeStore("an admin's action that is sent twice", { settings: ALL_SAVING }, (store) => {
  const pay = paymentsOf(store)
  const orders = ordersOf(store)
  const savers = saversOf(store)
  const merchant = merchantOf(store)
  const control = () => store.simulator.control
  afterEach(() => control().clearFaults())

  const send = (path: string, body: object, key?: string) =>
    new HttpClient(store.admin.url, {
      ...store.admin.headers,
      ...(key !== undefined && { "Idempotency-Key": key }),
    }).post(`/admin/sibs/${path}`, body)
  const refund = { kind: "refund", amount: 5, note: "Made in the Backoffice" }
  const record = ({ id }: Pick<Sale, "id">, key?: string, body: object = refund) =>
    send(`transactions/${id}/record`, body, key)
  const refusal = (code: string) => ({ status: 400, body: { code } })
  const isReplay = ({ headers }: Reply) => headers.has("Idempotent-Replayed")

  async function refundsOf(sale: Sale) {
    await pay.idle()
    return (await pay.books(sale)).refunds
  }

  /** Sends it twice at once, and once more afterwards. Only one of the three may act. */
  async function thrice(path: string, body: object = {}) {
    const key = randomUUID()
    const replies = await Promise.all([send(path, body, key), send(path, body, key)])
    replies.push(await send(path, body, key))
    expect(replies.map(({ status }) => status)).toEqual([200, 200, 200])
    expect(replies.filter(isReplay)).toHaveLength(2)
    return replies.map((reply) => reply.body)
  }

  describe("with a key", () => {
    it("records once, and again under a fresh key", async () => {
      const sale = await pay.buyAndPay()
      const bodies = await thrice(`transactions/${sale.id}/record`, refund)
      expect(bodies[2]).toMatchObject({ transaction: { transaction_id: sale.id } })
      expect(await refundsOf(sale)).toEqual([5])

      expect((await record(sale, randomUUID())).status).toBe(200)
      expect(await refundsOf(sale)).toEqual([5, 5])
    })

    it("releases a hold once", async () => {
      const sale = await orders.hold(30)
      await thrice(`transactions/${sale.id}/release`)
      expect((await orders.atSibs(sale.id))?.operations).toHaveLength(1)
    })

    it("refunds a problem's money once", async () => {
      const sale = await pay.buy("multibanco")
      await merchant.cancel(sale)
      await pay.untilState(sale.id, "canceled")
      await control().payReference(sale.id, { force: true })
      const problem = await store.waitFor(async () => (await pay.problems(sale.id))[0])

      const bodies = await thrice(`problems/${problem.id}/resolve`, { action: "refund" })
      expect(bodies[2]).toMatchObject({ problem: { id: problem.id, status: "resolved" } })
    })

    it("marks an order as paid once", async () => {
      const sale = await pay.buy("multibanco", { total: 30 })
      const bodies = await thrice(`orders/${sale.orderId}/paid-elsewhere`, { note: "Cash" })
      expect(bodies[2]).toMatchObject({ order: { outstanding_amount: 0 } })
      expect((await pay.books(sale)).captures).toEqual([30])
    })

    it("replaces a reference once", async () => {
      const sale = await pay.buy("multibanco")
      await thrice(`orders/${sale.orderId}/retry`, { method: "multibanco" })
      expect(await pay.attempts(sale)).toHaveLength(2)
    })

    it("gives the same link, also when a newer one has been made", async () => {
      const order = await merchant.draft()
      const [path, key] = [`orders/${order.orderId}/request`, randomUUID()]
      const first = await send(path, { amount: 10 }, key)
      await orders.ask(order, { amount: 4 })

      const { pay_url } = (first.body as SibsChargeResponse).payment ?? {}
      expect((await send(path, { amount: 10 }, key)).body).toMatchObject({ payment: { pay_url } })
    })

    it("does not try a failed charge again, and says that it failed", async () => {
      const customer = await savers.register()
      const mandate = await savers.approvedMandate(customer, { limitCents: 1000 })
      const order = await savers.unpaidOrder(customer)

      const bodies = await thrice(`orders/${order.orderId}/charge`, {
        payment_method_id: mandate.id,
      })
      const charges = bodies.map((body) => (body as SibsChargeResponse).charge)
      expect(charges[0].status).toBe("failed")
      expect(charges).toEqual([charges[0], charges[0], charges[0]])
      expect(await pay.attempts(order)).toHaveLength(1)
    })

    it("refuses the key for another body, payment or action", async () => {
      const [sale, other, key] = [await pay.buyAndPay(), await pay.buyAndPay(), randomUUID()]
      await record(sale, key)

      const reused = refusal("idempotency_key_reused")
      expect(await record(sale, key, { ...refund, amount: 6 })).toMatchObject(reused)
      expect(await record(other, key)).toMatchObject(reused)
      expect(await send(`transactions/${sale.id}/release`, {}, key)).toMatchObject(reused)
      expect([await refundsOf(sale), await refundsOf(other)]).toEqual([[5], []])
    })

    it("leaves the key of a refused request free", async () => {
      const [sale, key] = [await pay.buyAndPay(), randomUUID()]
      expect((await record(sale, key, { ...refund, amount: 500 })).status).toBe(400)
      expect((await record(sale, key)).status).toBe(200)
      expect(await refundsOf(sale)).toEqual([5])
    })

    it("keeps the key of a release that SIBS has not confirmed", async () => {
      const [sale, key] = [await orders.hold(30), randomUUID()]
      await control().addFault({ call: "cancellation", effect: "pending", times: 1 })
      const release = () => send(`transactions/${sale.id}/release`, {}, key)

      expect(await release()).toMatchObject(refusal("operation_unconfirmed"))
      expect(await release()).toMatchObject(refusal("outcome_unknown"))
      await control().settleOperation(String((await orders.atSibs(sale.id))?.operations[0].id))
    })

    it("does not act again after a crash that followed the action", async () => {
      const [sale, key] = [await pay.buyAndPay(), randomUUID()]
      await store.sql("delete from sibs_idempotency_key")
      const allow = await pay.refuseInserts("sibs_idempotency_key", "state = 'done'")
      await record(sale, key).finally(allow)
      await store.sql("update sibs_idempotency_key set created_at = now() - interval '1 minute'")

      expect(await record(sale, key)).toMatchObject(refusal("outcome_unknown"))
      expect(await refundsOf(sale)).toEqual([5])
    })

    it("does not act again after an error of the server", async () => {
      const [sale, key] = [await pay.buyAndPay(), randomUUID()]
      const allow = await pay.refuseInserts("sibs_operation", "true")
      expect((await record(sale, key).finally(allow)).status).toBe(500)
      expect(await record(sale, key)).toMatchObject(refusal("outcome_unknown"))
    })

    it.each(["", "k".repeat(256)])("refuses a key that is empty or too long", async (key) => {
      expect(await record({ id: "any" }, key)).toMatchObject(refusal("idempotency_key_invalid"))
    })

    it("stores nothing of the request, and forgets the key after 30 days", async () => {
      const order = await merchant.draft()
      await send(`orders/${order.orderId}/request`, { method: "mbway", phone: PHONE }, "my-key")
      const rows = () => store.sql("select * from sibs_idempotency_key")
      expect(JSON.stringify(await rows())).not.toMatch(new RegExp(`my-key|${PHONE}`))

      await applyRetention()
      expect(await rows()).not.toEqual([])
      await store.sql("update sibs_idempotency_key set expires_at = expires_at - interval '721h'")
      await applyRetention()
      expect(await rows()).toEqual([])
    })
  })

  describe("with no key", () => {
    it("records once, under either id of the payment, and says so", async () => {
      const sale = await pay.buyAndPay()
      const both = await Promise.all([record(sale), record(sale)])
      expect(both.map(({ status }) => status).sort()).toEqual([200, 400])

      const ours = await pay.transaction(sale.id)
      expect(await record(ours)).toMatchObject(refusal("already_recorded"))
      expect(await refundsOf(sale)).toEqual([5])
    })

    it("records a second one that has another note, has a key, or comes later", async () => {
      const sale = await pay.buyAndPay()
      await record(sale)
      await record(sale, undefined, { ...refund, note: "Another" })
      await record(sale, randomUUID())
      await store.sql("update sibs_idempotency_key set expires_at = expires_at - interval '6m'")
      await record(sale)
      expect(await refundsOf(sale)).toEqual([5, 5, 5, 5])
    })
  })

  it.each(["charge", "paid-elsewhere"])("refuses %s for a sum that is not owed", async (action) => {
    const customer = await savers.register()
    const order = await savers.unpaidOrder(customer)
    const body =
      action === "charge"
        ? { payment_method_id: (await savers.approvedMandate(customer)).id }
        : { note: "Cash" }
    const expecting = (expected_amount: number) =>
      send(`orders/${order.orderId}/${action}`, { ...body, expected_amount })
    const before = await orders.widget(order)

    const refused = await expecting(24.59)
    expect(refused).toMatchObject(refusal("amount_changed"))
    expect(refused.body).toMatchObject({ details: { amount: 24.6, expected_amount: 24.59 } })
    expect(await orders.widget(order)).toEqual(before)
    expect((await expecting(24.6)).status).toBe(200)
    expect((await pay.books(order)).captures).toEqual([24.6])
  })

  it.each(["request", "retry"])("refuses a %s for another sum than was seen", async (action) => {
    const sale = await pay.buy("multibanco")
    await merchant.edit(sale, { quantity: 2 })
    const expecting = (expected_amount: number) =>
      send(`orders/${sale.orderId}/${action}`, { method: "multibanco", expected_amount })

    expect((await expecting(24.6)).body).toMatchObject({
      code: "amount_changed",
      details: { amount: 49.2, expected_amount: 24.6 },
    })
    expect(await pay.attempts(sale)).toHaveLength(1)
    expect((await expecting(49.2)).body).toMatchObject({ payment: { attempt: { amount: 49.2 } } })
  })

  it("refuses a problem's refund of a sum of which a part has gone back", async () => {
    const sale = await pay.buy("mbway")
    await merchant.cancel(sale)
    await store.simulator.control.approve(sale.id)
    const problem = await pay.untilProblem(sale.id, "paid_after_cancel")
    await record(sale, undefined, { ...refund, amount: 10 })
    const expecting = (expected_amount: number) =>
      pay.resolve(problem, { action: "refund", expected_amount })

    expect(await expecting(24.6)).toMatchObject(refusal("amount_changed"))
    expect(await pay.problems(sale.id)).toMatchObject([{ detail: { amount: 14.6 } }])
    expect(await orders.atSibs(sale.id)).toMatchObject({ refundedCents: 0 })
    await expecting(14.6)
    expect(await orders.atSibs(sale.id)).toMatchObject({ refundedCents: 1460 })
  })

  it("attaches no other sum than was seen", async () => {
    const { id } = await control().createForeignPayment({ amountCents: 2460 })
    const problem = await pay.untilProblem(id, "paid_without_order")
    const order = await merchant.draft()
    const expecting = (expected_amount: number) =>
      pay.resolve(problem, { action: "attach", order_id: order.orderId, expected_amount })

    expect(await expecting(10)).toMatchObject(refusal("amount_changed"))
    expect((await pay.books(order)).captures).toEqual([])
    await expecting(24.6)
    expect((await pay.books(order)).captures).toEqual([24.6])
  })

  it("lets a dashboard on another origin send the header", async () => {
    const { headers } = await fetch(`${store.admin.url}/admin/sibs/orders/any/charge`, {
      method: "OPTIONS",
      headers: {
        origin: "http://localhost:9000",
        "access-control-request-method": "POST",
        "access-control-request-headers": "idempotency-key",
      },
    })
    expect(headers.get("access-control-allow-headers")).toBe("idempotency-key")
  })
})
