import { Modules } from "@medusajs/framework/utils"

import { describeStore } from "../support"
import { paymentsOf, type Sale } from "../support/payments"

describeStore("captures and refunds", {}, (store) => {
  const pay = paymentsOf(store)
  const spg = () => store.simulator.control
  const atSibs = async (sale: Sale) => (await spg().findTransaction(sale.id))!
  const ask = async (action: string, sale: Sale, body: object) =>
    store.admin.post(`/admin/payments/${await pay.paymentId(sale)}/${action}`, body)
  const refund = (sale: Sale, amount: number) => ask("refund", sale, { amount })
  const capture = (sale: Sale, amount?: number) => ask("capture", sale, { amount })
  const cancel = (sale: Sale) => store.admin.post(`/admin/orders/${sale.orderId}/cancel`)
  const refused = (cause: string) => ({
    status: 400,
    body: { message: expect.stringContaining(cause) },
  })
  const untilFinished = () =>
    store.waitFor(
      async () =>
        (await store.sql("select from sibs_operation where finished_at is null")).length === 0
    )

  async function authorize(method: "mbway" | "card" = "mbway") {
    await store.admin.post("/admin/sibs/settings", { capture: "manual" })
    const sale = await pay.buy(method, { total: 30 })
    await store.admin.post("/admin/sibs/settings", { capture: "automatic" })
    await spg().approve(sale.id)
    await pay.untilPaymentStatus(sale, "authorized")
    return sale
  }

  afterEach(async () => {
    jest.restoreAllMocks()
    await spg().clearFaults()
    await spg().configure({ statusFindsOperations: true })
  })

  it.each(["mbway", "card"] as const)(
    "holds the money by %s, and takes it at Medusa's capture",
    async (method) => {
      const sale = await authorize(method)
      const events = (name: string) =>
        store.events.named(`sibs.payment.${name}`, { order_id: sale.orderId })
      expect(await atSibs(sale)).toMatchObject({ state: "authorized", capturedCents: 0 })
      expect([events("authorized").length, events("paid").length]).toEqual([1, 0])

      expect((await capture(sale)).status).toBe(200)

      await store.waitFor(() => events("paid").length === 1)
      expect(await atSibs(sale)).toMatchObject({ capturedCents: 3000 })
      expect(await pay.books(sale)).toMatchObject({ captures: [30], entries: [30] })
    }
  )

  it("captures in parts exactly what Medusa records, and refunds across them", async () => {
    const sale = await authorize()
    expect(await capture(sale, 10.005)).toMatchObject(refused("whole cents"))
    expect((await capture(sale, 12.5)).status).toBe(200)
    expect(await atSibs(sale)).toMatchObject({ capturedCents: 1250 })
    expect((await capture(sale, 17.5)).status).toBe(200)

    expect((await refund(sale, 25)).status).toBe(200)

    await untilFinished()
    expect(await atSibs(sale)).toMatchObject({ capturedCents: 3000, refundedCents: 2500 })
    expect(await pay.books(sale)).toEqual({
      captures: [12.5, 17.5],
      refunds: [25],
      entries: [12.5, 17.5, -25],
    })
  })

  it("records no capture that SIBS refuses", async () => {
    const sale = await authorize()
    await spg().addFault({ call: "capture", effect: "refuse", code: "E0119" })

    expect(await capture(sale)).toMatchObject(refused("E0119"))
    expect(await pay.books(sale)).toMatchObject({ captures: [], entries: [] })
  })

  it("records a capture once SIBS confirms it later", async () => {
    const sale = await authorize()
    await spg().addFault({ call: "capture", effect: "pending" })
    expect(await capture(sale)).toMatchObject(refused("not confirmed"))
    expect(await capture(sale)).toMatchObject(refused("no outcome"))

    await spg().settleOperation((await atSibs(sale)).operations[0].id)

    await pay.untilState(sale.id, "paid")
    expect(await pay.books(sale)).toMatchObject({ captures: [30], entries: [30] })
    expect((await atSibs(sale)).operations).toHaveLength(1)
  })

  it("releases the hold when its order is cancelled", async () => {
    const sale = await authorize()
    await cancel(sale)

    await pay.untilState(sale.id, "canceled")
    expect(await atSibs(sale)).toMatchObject({ releasedCents: 3000, capturedCents: 0 })
  })

  it("refunds the captured part and releases the rest when the order is cancelled", async () => {
    const sale = await authorize()
    await capture(sale, 10)
    await cancel(sale)

    await store.waitFor(async () => (await atSibs(sale)).releasedCents === 2000)
    await untilFinished()
    expect(await atSibs(sale)).toMatchObject({ capturedCents: 1000, refundedCents: 1000 })
    expect(await pay.problems(sale.id)).toEqual([])
  })

  it("lists a hold that SIBS will not release, and releases it on a retry", async () => {
    const sale = await authorize()
    await spg().addFault({ call: "cancellation", effect: "refuse", code: "E0119", times: 1 })
    await cancel(sale)

    const problem = await pay.untilProblem(sale.id, "refund_failed")
    expect((await pay.resolve(problem, { action: "retry" })).body).toMatchObject({
      problem: { status: "resolved" },
    })
    expect(await atSibs(sale)).toMatchObject({ releasedCents: 3000 })
  })

  it("makes two equal refunds, one after the other", async () => {
    const sale = await pay.buyAndPay({ total: 30 })

    expect([(await refund(sale, 10)).status, (await refund(sale, 10)).status]).toEqual([200, 200])

    await store.waitFor(
      () =>
        store.events.named("sibs.payment.refunded", { order_id: sale.orderId, amount: 10 })
          .length === 2
    )
    expect(await atSibs(sale)).toMatchObject({ refundedCents: 2000 })
    expect(await pay.books(sale)).toMatchObject({ refunds: [10, 10], entries: [30, -10, -10] })
  })

  it.each([20, 10])("makes one of two refunds of %d that are asked for at once", async (amount) => {
    const sale = await pay.buyAndPay({ total: 30 })
    await spg().addFault({ call: "refund", effect: "delay", ms: 1500 })

    const replies = await Promise.all([refund(sale, amount), refund(sale, amount)])

    expect(replies.map(({ status }) => status).sort()).toEqual([200, 400])
    expect(await atSibs(sale)).toMatchObject({ refundedCents: amount * 100 })
    expect(await pay.books(sale)).toMatchObject({ refunds: [amount], entries: [30, -amount] })
  })

  it("lets no second refund into Medusa until the first is on the order", async () => {
    const sale = await pay.buyAndPay({ total: 30 })
    const payments = store.container.resolve(Modules.PAYMENT)
    const refundPayment = jest.spyOn(payments, "refundPayment")
    await spg().addFault({ call: "refund", effect: "delay", ms: 2000 })

    const first = refund(sale, 10)
    await store.waitFor(() => refundPayment.mock.calls.length === 1)

    expect(await refund(sale, 5)).toMatchObject(refused("under way"))
    expect([(await first).status, refundPayment.mock.calls.length]).toEqual([200, 1])
  })

  it("stays occupied by a refund whose caller has hung up, until that refund ends", async () => {
    const sale = await pay.buyAndPay({ total: 30 })
    const refundPayment = jest.spyOn(store.container.resolve(Modules.PAYMENT), "refundPayment")
    refundPayment.mockClear()
    await spg().addFault({ call: "refund", effect: "delay", ms: 2000, times: 1 })
    const caller = new AbortController()
    const first = fetch(`${store.admin.url}/admin/payments/${await pay.paymentId(sale)}/refund`, {
      method: "POST",
      headers: { ...store.admin.headers, "content-type": "application/json" },
      body: JSON.stringify({ amount: 10 }),
      signal: caller.signal,
    })
    await store.waitFor(() => refundPayment.mock.calls.length === 1)

    caller.abort()
    await expect(first).rejects.toThrow("aborted")

    expect(await refund(sale, 5)).toMatchObject(refused("under way"))
    await store.waitFor(async () => (await refund(sale, 5)).status === 200, { timeoutMs: 20_000 })
    expect(await pay.books(sale)).toMatchObject({ refunds: [10, 5], entries: [30, -10, -5] })
  })

  it("records a refund that was taken for failed, if SIBS reports it after all", async () => {
    const sale = await pay.buyAndPay({ total: 30 })
    await spg().addFault({
      call: "refund",
      effect: "http",
      status: 400,
      code: "E0119",
      afterActing: true,
    })
    await spg().addFault({ call: "webhook", effect: "delay", ms: 2000 })

    expect(await refund(sale, 10)).toMatchObject(refused("E0119"))

    await store.waitFor(async () => (await pay.books(sale)).entries.length === 2)
    expect(await pay.books(sale)).toMatchObject({ refunds: [10], entries: [30, -10] })
  })

  it("returns all of a total with a fraction of a cent, and never more", async () => {
    const sale = await pay.buyAndPay({ total: 98.9009 })

    expect(await refund(sale, 98.91)).toMatchObject(refused("only 98.90 EUR left"))
    expect((await refund(sale, 50)).status).toBe(200)
    expect((await refund(sale, 48.9009)).status).toBe(200)

    expect(await atSibs(sale)).toMatchObject({ capturedCents: 9890, refundedCents: 9890 })
    await pay.untilPaymentStatus(sale, "refunded")
  })

  it("refunds once when the reply is lost and the admin presses again", async () => {
    const sale = await pay.buyAndPay({ total: 30 })
    await spg().addFault({ call: "refund", effect: "lose-reply", times: 1 })
    await spg().addFault({ call: "status", effect: "http", status: 503, times: 1 })

    await refund(sale, 10)
    expect((await refund(sale, 10)).status).toBe(400)

    await untilFinished()
    expect(await atSibs(sale)).toMatchObject({ refundedCents: 1000 })
    expect(await pay.books(sale)).toMatchObject({ refunds: [10], entries: [30, -10] })
  })

  it("warns once against repeating a refund that was confirmed late", async () => {
    const sale = await pay.buyAndPay({ total: 30 })
    await spg().addFault({ call: "refund", effect: "pending", times: 1 })
    expect(await refund(sale, 10)).toMatchObject(refused("not confirmed"))
    await spg().settleOperation((await atSibs(sale)).operations[0].id)
    await untilFinished()

    expect(await refund(sale, 10)).toMatchObject(refused("did go through"))
    expect((await refund(sale, 10)).status).toBe(200)
    expect(await pay.books(sale)).toMatchObject({ refunds: [10, 10], entries: [30, -10, -10] })
  })

  it("records a refund once when Medusa stops dead after SIBS has made it", async () => {
    const sale = await pay.buyAndPay({ total: 30 })
    jest
      .spyOn(store.container.resolve(Modules.ORDER), "addOrderTransactions")
      .mockRejectedValueOnce(new Error("The process is gone"))
    expect((await refund(sale, 10)).status).toBe(500)
    expect(await refund(sale, 10)).toMatchObject(refused("went through"))

    await store.sql("update sibs_operation set record_claimed_at = now() - interval '1 minute'")
    await untilFinished()

    expect(await atSibs(sale)).toMatchObject({ refundedCents: 1000 })
    expect(await pay.books(sale)).toMatchObject({ refunds: [10], entries: [30, -10] })
  })

  it.each([
    ["succeeded", "lose-reply", [10, 5]],
    ["failed", "drop-connection", [5]],
  ] as const)(
    "takes no other refund until the merchant says that one %s",
    async (outcome, effect, refunds) => {
      const sale = await pay.buyAndPay({ total: 30 })
      await spg().configure({ statusFindsOperations: false })
      await spg().addFault({ call: "refund", effect, times: 1 })
      expect(await refund(sale, 10)).toMatchObject(refused("not confirmed"))
      const problem = await pay.untilProblem(sale.id, "operation_unconfirmed")
      expect(await refund(sale, 5)).toMatchObject(refused("no outcome"))

      expect((await pay.resolve(problem, { action: "confirm", outcome })).body).toMatchObject({
        problem: { status: "resolved", resolved_by: expect.stringMatching(/^user_/) },
      })
      await untilFinished()

      expect((await refund(sale, 5)).status).toBe(200)
      expect(await pay.books(sale)).toMatchObject({ refunds })
      expect((await atSibs(sale)).refundedCents).toBe(outcome === "failed" ? 500 : 1500)
    }
  )

  it("shows why SIBS refused a refund, and records none", async () => {
    const sale = await pay.buyAndPay()
    await spg().addFault({ call: "refund", effect: "refuse", code: "E0531" })

    expect(await refund(sale, 10)).toMatchObject(refused("E0531"))
    await untilFinished()
    expect(await pay.books(sale)).toMatchObject({ refunds: [] })
    expect(await pay.problems(sale.id)).toEqual([])
  })

  it("lists a refund that SIBS accepted and then declined", async () => {
    const sale = await pay.buyAndPay()
    await spg().addFault({ call: "refund", effect: "pending", times: 1 })
    await refund(sale, 10)

    await spg().settleOperation((await atSibs(sale)).operations[0].id, { declineCode: "E0531" })

    expect((await pay.untilProblem(sale.id, "refund_failed")).message).toContain("E0531")
  })

  it("refunds a paid order that is cancelled", async () => {
    const sale = await pay.buyAndPay()
    await cancel(sale)
    await untilFinished()
    await pay.idle()

    expect(await atSibs(sale)).toMatchObject({ refundedCents: 2460 })
    expect(await pay.books(sale)).toMatchObject({ refunds: [24.6], entries: [24.6, -24.6] })
    expect(await pay.problems(sale.id)).toEqual([])
  })

  it("lists the refund that a cancellation could not make, and makes it on a retry", async () => {
    const sale = await pay.buyAndPay()
    await spg().addFault({ call: "refund", effect: "refuse", code: "E0531", times: 1 })
    expect((await cancel(sale)).status).toBe(200)

    const problem = await pay.untilProblem(sale.id, "refund_failed")
    expect(problem.message).toContain("E0531")
    await pay.resolve(problem, { action: "retry" })

    await pay.untilProblem(sale.id, "refund_failed", "resolved")
    expect(await atSibs(sale)).toMatchObject({ refundedCents: 2460 })
    expect(await pay.books(sale)).toMatchObject({ refunds: [24.6], entries: [24.6, -24.6] })
  })
})
