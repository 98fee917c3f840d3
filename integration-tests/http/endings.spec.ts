import { describeStore } from "../support"
import { paymentsOf, PHONE, type Sale } from "../support/payments"

describeStore("unpaid orders and stray money", {}, (store) => {
  const pay = paymentsOf(store)
  const spg = () => store.simulator.control
  const cancel = (sale: Sale) => store.admin.post(`/admin/orders/${sale.orderId}/cancel`)
  const statusOf = async (sale: Sale) => (await store.admin.order(sale.orderId)).status
  const events = (name: string, sale: Sale) =>
    store.events.named(`sibs.payment.${name}`, { order_id: sale.orderId })
  const reservations = (sale: Sale) =>
    store.sql(
      `select from reservation_item r join order_item i on i.item_id = r.line_item_id
        where i.order_id = $1 and r.deleted_at is null`,
      [sale.orderId]
    )

  async function payAfterCancel(total = 30) {
    const sale = await pay.buy("multibanco", { total })
    await cancel(sale)
    await pay.untilState(sale.id, "canceled")
    await spg().payReference(sale.id, { force: true })
    return { sale, problem: await pay.untilProblem(sale.id, "paid_after_cancel") }
  }

  afterEach(async () => {
    await spg().clearFaults()
    await store.admin.post("/admin/sibs/settings", { cancel_unpaid_orders: true })
  })

  it("cancels the reference of an order that is cancelled", async () => {
    const sale = await pay.buy("multibanco")
    await cancel(sale)

    await pay.untilState(sale.id, "canceled")
    expect(await spg().findTransaction(sale.id)).toMatchObject({ state: "canceled" })
    expect(await pay.view(sale)).toMatchObject({ status: "closed" })
    expect((await pay.retry(sale)).status).toBe(400)
  })

  it("keeps watching a reference that SIBS will not cancel", async () => {
    const sale = await pay.buy("multibanco")
    await spg().addFault({ call: "cancellation", effect: "refuse", code: "E0119" })
    await cancel(sale)
    await store.waitFor(async () => (await spg().findTransaction(sale.id))?.operations[0])

    await pay.idle()
    await spg().payReference(sale.id, { webhook: "drop" })
    await pay.passTime(sale, "1 hour")

    await pay.untilProblem(sale.id, "paid_after_cancel")
  })

  it("leaves a cancelled order cancelled when it is paid anyway, and refunds from the problem", async () => {
    const { sale, problem } = await payAfterCancel()
    expect(await store.admin.order(sale.orderId)).toMatchObject({
      status: "canceled",
      payment_status: "canceled",
    })
    expect(await spg().findTransaction(sale.id)).toMatchObject({ refundedCents: 0 })

    const replies = await Promise.all([1, 2].map(() => pay.resolve(problem, { action: "refund" })))

    expect(replies.map(({ status }) => status).sort()).toEqual([200, 400])
    expect(await pay.untilProblem(sale.id, "paid_after_cancel", "resolved")).toMatchObject({
      resolution: "refunded",
      resolved_by: expect.stringMatching(/^user_/),
    })
    expect(await spg().findTransaction(sale.id)).toMatchObject({ refundedCents: 3000 })
    expect(events("paid", sale)).toEqual([])
  })

  it("keeps the problem open when SIBS refuses its refund", async () => {
    const { sale, problem } = await payAfterCancel()
    await spg().addFault({ call: "refund", effect: "refuse", code: "E0531" })

    expect(await pay.resolve(problem, { action: "refund" })).toMatchObject({
      status: 400,
      body: { message: expect.stringContaining("E0531") },
    })
    await pay.idle()
    expect(await pay.problems(sale.id)).toMatchObject([{ status: "open" }])
  })

  it.each(["multibanco", "system"] as const)(
    "attaches stray money to an unpaid %s order",
    async (method) => {
      const { problem } = await payAfterCancel()
      const target = await store.shop.buy(method, { total: 30 })

      expect(
        (await pay.resolve(problem, { action: "attach", order_id: target.orderId })).body
      ).toMatchObject({
        problem: { status: "resolved", resolution: "attached" },
      })

      await pay.untilPaid(target)
      expect(await pay.books(target)).toMatchObject({ captures: [30], entries: [30] })
    }
  )

  it("attaches nothing to an order that is paid or cancelled", async () => {
    const { sale, problem } = await payAfterCancel()
    const unfit = [sale, await pay.buyAndPay({ total: 30 })]

    for (const { orderId } of unfit) {
      expect((await pay.resolve(problem, { action: "attach", order_id: orderId })).status).toBe(400)
    }
    expect(await pay.problems(sale.id)).toMatchObject([{ status: "open" }])
  })

  it("puts a short payment on its order as what it is, if the merchant accepts it", async () => {
    const sale = await pay.buy("mbway", { total: 30 })
    await spg().overrideStatus(sale.id, { amountCents: 2000 })
    await spg().approve(sale.id)
    const problem = await pay.untilProblem(sale.id, "amount_mismatch")

    await pay.resolve(problem, { action: "attach", order_id: sale.orderId })

    await pay.untilPaymentStatus(sale, "partially_captured")
    expect(await pay.books(sale)).toMatchObject({ captures: [20], entries: [20] })
  })

  it("dismisses a problem with a note, for good", async () => {
    const { sale, problem } = await payAfterCancel()

    await pay.resolve(problem, { action: "dismiss", note: "Paid back by transfer" })
    await pay.check(sale.id)

    expect(await pay.problems(sale.id)).toMatchObject([
      { resolution: "dismissed", log: [{ action: "dismiss", note: "Paid back by transfer" }] },
    ])
  })

  it("cancels the order and frees its stock when its reference expires", async () => {
    const sale = await pay.buy("multibanco")
    expect(await reservations(sale)).toHaveLength(1)

    await pay.passTime(sale, "73 hours")

    await pay.untilCanceled(sale)
    await pay.idle()
    expect(await pay.transaction(sale.id)).toMatchObject({
      state: "expired",
      next_check_at: expect.any(String),
    })
    expect(await reservations(sale)).toEqual([])
    expect(events("expired", sale)).toHaveLength(1)
  })

  it("expires nothing while Status does not answer", async () => {
    const sale = await pay.buy("multibanco")
    await pay.idle()
    await spg().addFault({ call: "status", effect: "http", status: 503, transactionId: sale.id })
    await pay.passTime(sale, "73 hours")
    await store.waitFor(async () => (await pay.transaction(sale.id)).last_error)
    await pay.idle()
    expect([(await pay.transaction(sale.id)).state, await statusOf(sale)]).toEqual([
      "pending",
      "pending",
    ])

    await spg().clearFaults()

    await pay.untilCanceled(sale)
  })

  it("leaves a window after a decline, then cancels on a fresh answer", async () => {
    const sale = await pay.buy("mbway")
    await spg().decline(sale.id, { code: "E0500" })
    await pay.untilState(sale.id, "declined")
    await pay.passTime(sale, "29 minutes")
    await pay.idle()
    expect(await statusOf(sale)).toBe("pending")
    expect(events("failed", sale)).toMatchObject([
      { reason: "not_accepted", retry_until: expect.any(String) },
    ])

    await pay.passTime(sale, "2 minutes")

    await pay.untilCanceled(sale)
    expect(events("expired", sale)).toHaveLength(1)
  })

  it("pays rather than cancels when that fresh answer shows money", async () => {
    const sale = await pay.buy("mbway")
    await spg().decline(sale.id)
    await pay.untilState(sale.id, "declined")
    await spg().approve(sale.id, { force: true, webhook: "drop" })

    await pay.passTime(sale, "31 minutes")

    await pay.untilPaid(sale)
    expect(await statusOf(sale)).toBe("pending")
  })

  it("does not cancel while Status lags behind a notification of money", async () => {
    const sale = await pay.buy("mbway")
    await spg().timeOut(sale.id)
    await pay.untilState(sale.id, "uncertain")
    await spg().overrideStatus(sale.id, { paymentStatus: "Timeout" })
    await spg().approve(sale.id)
    await store.waitFor(async () =>
      (await pay.notifications(sale.id)).some((row) => row.last_error)
    )

    await pay.passTime(sale, "31 minutes")
    await pay.idle()
    await spg().restoreStatus(sale.id)

    await pay.untilPaid(sale)
  })

  it("cancels an order whose shopper never came to the page", async () => {
    const purchase = await store.shop.buy("card")
    await pay.passTime(purchase, "31 minutes")
    await pay.untilCanceled(purchase)
    expect(await pay.view(purchase)).toMatchObject({ status: "closed" })
  })

  it("keeps the order where the setting says so, and still takes late money", async () => {
    await store.admin.post("/admin/sibs/settings", { cancel_unpaid_orders: false })
    const sale = await pay.buy("multibanco")
    await pay.passTime(sale, "73 hours")
    await store.waitFor(() => events("expired", sale)[0])
    await pay.idle()
    expect(await statusOf(sale)).toBe("pending")

    await spg().payReference(sale.id, { force: true })

    await pay.untilPaid(sale)
  })

  it("keeps an unpaid order that has been fulfilled", async () => {
    const sale = await pay.buy("multibanco")
    const [item] = await store.sql("select item_id from order_item where order_id = $1", [
      sale.orderId,
    ])
    const fulfillment = { items: [{ id: item.item_id, quantity: 1 }] }
    expect(
      (await store.admin.post(`/admin/orders/${sale.orderId}/fulfillments`, fulfillment)).status
    ).toBe(200)

    await pay.passTime(sale, "73 hours")
    await store.waitFor(() => events("expired", sale)[0])
    await pay.idle()

    expect(await statusOf(sale)).toBe("pending")
  })

  it("closes only the abandoned attempt when another was paid", async () => {
    const sale = await pay.buy("mbway")
    await spg().payReference(await pay.tryAgain(sale, { method: "multibanco" }))
    await pay.untilPaid(sale)

    await spg().decline(sale.id)
    await pay.untilState(sale.id, "declined")
    await pay.passTime(sale, "1 day")
    await pay.idle()

    expect(await store.admin.order(sale.orderId)).toMatchObject({
      status: "pending",
      payment_status: "captured",
    })
    expect([...events("failed", sale), ...events("expired", sale)]).toEqual([])
    expect(events("paid", sale)).toMatchObject([{ method: "multibanco" }])
  })

  it("keeps an order whose reference is live when a later push is declined", async () => {
    const sale = await pay.buy("multibanco")
    const push = await pay.tryAgain(sale, { method: "mbway", phone: PHONE })
    await spg().decline(push)
    await pay.untilState(push, "declined")

    await pay.passTime(sale, "2 hours")
    await pay.idle()

    expect(await statusOf(sale)).toBe("pending")
    expect(await pay.tryAgain(sale, { method: "multibanco" })).toBe(push)
    expect(await pay.view(sale)).toMatchObject({ status: "pending", method: "multibanco" })
  })

  it("pays once, and lists the surplus, when the shopper pays both ways", async () => {
    const sale = await pay.buy("multibanco")
    const push = await pay.tryAgain(sale, { method: "mbway", phone: PHONE })

    await Promise.all([spg().approve(push), spg().payReference(sale.id, { force: true })])

    await pay.untilPaid(sale)
    const problems = await store.waitFor(async () => {
      const all = [...(await pay.problems(push)), ...(await pay.problems(sale.id))]
      return all.length > 0 && all
    })
    expect(problems).toMatchObject([
      { kind: "paid_twice", order_id: sale.orderId, detail: { amount: 24.6 } },
    ])
    expect(await pay.books(sale)).toMatchObject({ captures: [24.6], entries: [24.6] })
    expect(events("paid", sale)).toHaveLength(1)
  })
})
