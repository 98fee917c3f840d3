import type { FaultRule } from "../../src/simulator"
import { describeStore } from "../support"
import { paymentsOf, PHONE, type Sale } from "../support/payments"

describeStore("reconciling with the Status API", {}, (store) => {
  const pay = paymentsOf(store)
  const spg = () => store.simulator.control
  const UNPAID = { captures: [], refunds: [], entries: [] }
  const PAID_ONCE = { captures: [24.6], refunds: [], entries: [24.6] }
  const paidEvents = (sale: Sale) =>
    store.events.named("sibs.payment.paid", { order_id: sale.orderId })

  afterEach(() => spg().clearFaults())

  it("pays an order on a notification that Status confirms, and says so once", async () => {
    const sale = await pay.buy("mbway")
    expect(await store.admin.order(sale.orderId)).toMatchObject({ payment_status: "awaiting" })

    await spg().approve(sale.id, { webhook: { copies: 3 } })
    await pay.untilPaid(sale)

    const paymentId = await pay.paymentId(sale)
    expect(await pay.books(sale)).toEqual(PAID_ONCE)
    expect(store.events.named("payment.captured", { id: paymentId })).toHaveLength(1)
    expect(paidEvents(sale)).toEqual([
      {
        id: expect.any(String),
        order_id: sale.orderId,
        order_display_id: sale.displayId,
        order_number: String(sale.displayId),
        payment_id: paymentId,
        transaction_id: sale.id,
        method: "mbway",
        amount: 24.6,
        outstanding_amount: 0,
        mode: "test",
        currency_code: "eur",
        pay_url: sale.payUrl,
      },
    ])
  })

  it("waits for a Status that lags behind the notification", async () => {
    const sale = await pay.buy("multibanco")
    await spg().overrideStatus(sale.id, { paymentStatus: "Pending", referenceStatus: "UNPAID" })
    await spg().payReference(sale.id)

    const ahead = await store.waitFor(async () =>
      (await pay.notifications(sale.id)).find(
        (row) => row.payment_status === "Success" && row.attempts >= 2
      )
    )
    expect(ahead).toMatchObject({
      status: "received",
      last_error: expect.stringContaining("Pending"),
    })
    expect(await pay.books(sale)).toEqual(UNPAID)

    await spg().restoreStatus(sale.id)
    await pay.untilPaid(sale)
    expect((await pay.notifications(sale.id)).map((row) => row.status)).toEqual([
      "processed",
      "processed",
    ])
  })

  it("raises a conflict when Status contradicts the notification, and clears it if Status relents", async () => {
    const sale = await pay.buy("mbway")
    await spg().overrideStatus(sale.id, { paymentStatus: "Declined" })
    await spg().approve(sale.id)

    const problem = await pay.untilProblem(sale.id, "status_conflict")
    expect(problem).toMatchObject({
      order_id: sale.orderId,
      detail: { notified: "Success", status: "Declined" },
    })
    expect(await pay.notifications(sale.id)).toMatchObject([{ status: "failed" }])
    expect(await pay.books(sale)).toEqual(UNPAID)
    expect(await pay.view(sale)).toMatchObject({ status: "review", methods: [] })

    await spg().restoreStatus(sale.id)
    await pay.untilPaid(sale)
    await pay.untilProblem(sale.id, "status_conflict", "resolved")
  })

  it("settles by polling, and lets the late notification change nothing", async () => {
    const sale = await pay.buy("mbway")
    await pay.idle()
    await spg().approve(sale.id, { webhook: "hold" })
    await pay.untilPaid(sale)
    expect(await pay.transaction(sale.id)).toMatchObject({ state: "paid", next_check_at: null })
    const calls = await spg().listCalls({ call: "status", transactionId: sale.id })

    await spg().releaseWebhooks()
    await pay.idle()

    expect(await pay.notifications(sale.id)).toMatchObject([{ status: "processed" }])
    expect(await pay.books(sale)).toEqual(PAID_ONCE)
    expect(paidEvents(sale)).toHaveLength(1)
    expect(await spg().listCalls({ call: "status", transactionId: sale.id })).toEqual(calls)
  })

  it.each([
    ["Success", "Pending", "Pending"],
    ["Pending", "Success", "Pending"],
    ["Pending", "Declined", "Success"],
  ])("stays paid through notifications of %s, %s and %s, and a stale Status", async (...words) => {
    const sale = await pay.buy("mbway")
    await spg().approve(sale.id, { webhook: "drop" })
    for (const paymentStatus of words) await spg().sendWebhookFor(sale.id, { paymentStatus })
    await pay.untilPaid(sale)

    await spg().overrideStatus(sale.id, { paymentStatus: "Pending" })
    await pay.check(sale.id)

    expect(await pay.transaction(sale.id)).toMatchObject({ state: "paid" })
    expect(await pay.books(sale)).toEqual(PAID_ONCE)
    expect(await pay.problems(sale.id)).toEqual([])
  })

  it("drops an old Status reply that comes after its worker's lease ran out", async () => {
    const sale = await pay.buy("multibanco")
    await pay.idle()
    await spg().overrideStatus(sale.id, { paymentStatus: "Declined" })
    await spg().addFault({
      call: "status",
      effect: "delay",
      ms: 3000,
      afterActing: true,
      transactionId: sale.id,
      times: 1,
    })
    const slowCheck = store.admin.post(`/admin/sibs/transactions/${sale.id}/check`)
    await store.waitFor(async () => (await spg().faultCounts())["status:delay"])

    await spg().restoreStatus(sale.id)
    await store.sql(
      "update sibs_transaction set leased_until = now() where spg_transaction_id = $1",
      [sale.id]
    )
    await pay.check(sale.id)
    await slowCheck

    expect(await pay.transaction(sale.id)).toMatchObject({ state: "pending" })
  })

  it("keeps asking after a Timeout, and takes a Success ten minutes later", async () => {
    const sale = await pay.buy("mbway")
    await spg().timeOut(sale.id)
    await pay.untilState(sale.id, "uncertain")
    await pay.passTime(sale, "5 minutes")
    await pay.idle()
    expect(await pay.transaction(sale.id)).toMatchObject({ state: "uncertain" })

    await spg().approve(sale.id, { webhook: "drop" })
    await pay.passTime(sale, "5 minutes")

    await pay.untilPaid(sale)
  })

  it("pays one order when the notification beats the reply to our own call", async () => {
    await spg().addFault({ call: "purchase", effect: "delay", ms: 1500, afterActing: true })
    await spg().configure({ autoApprove: true })
    const sale = await pay.buy("mbway").finally(() => spg().configure({ autoApprove: false }))

    expect(await pay.notifications(sale.id)).toHaveLength(1)
    await pay.untilPaid(sale)
    expect(await pay.books(sale)).toEqual(PAID_ONCE)
    expect(await pay.problems(sale.id)).toEqual([])
  })

  it("pays once when notifications, polls, our check and Medusa's own all come together", async () => {
    const sale = await pay.buy("mbway")
    await pay.idle()
    await spg().approve(sale.id, { webhook: { copies: 5 } })

    await Promise.all(
      Array.from({ length: 5 }).flatMap(() => [
        store.admin.post(`/admin/sibs/transactions/${sale.id}/check`),
        store.admin.post(`/admin/orders/${sale.orderId}/payment-sessions/authorize`, {
          payment_session_id: sale.session.id,
        }),
        spg().sendWebhookFor(sale.id),
        pay.view(sale),
      ])
    )
    await pay.untilPaid(sale)

    expect(await pay.books(sale)).toEqual(PAID_ONCE)
    expect(paidEvents(sale)).toHaveLength(1)
    expect(await spg().findTransaction(sale.id)).toMatchObject({ operations: [] })
  })

  it.each<[Partial<FaultRule>, string]>([
    [{ effect: "http", status: 500 }, "HTTP 500"],
    [{ effect: "http", status: 429 }, "HTTP 429"],
    [{ effect: "http", status: 408 }, "HTTP 408"],
    [{ effect: "http", status: 401 }, "rejected the token"],
    [{ effect: "http", status: 404 }, "HTTP 404"],
    [{ effect: "html", status: 200 }, "could not be read"],
    [{ effect: "half-body" }, "connection"],
    [{ effect: "drop-connection" }, "connection"],
  ])(
    "concludes nothing from a Status that fails with %j, and settles afterwards",
    async (fault, cause) => {
      const sale = await pay.buy("multibanco")
      await pay.idle()
      await spg().addFault({ call: "status", transactionId: sale.id, ...fault } as FaultRule)
      await spg().payReference(sale.id)

      const failing = await store.waitFor(async () => {
        const row = await pay.transaction(sale.id)
        return row.last_error !== null && row
      })
      expect(failing).toMatchObject({
        state: "pending",
        last_error: expect.stringContaining(cause),
      })
      expect(Date.parse(failing.next_check_at ?? "")).toBeGreaterThan(
        Date.parse(failing.checked_at ?? "")
      )

      await spg().clearFaults()
      await pay.untilPaid(sale)
    }
  )

  it.each([
    [{ amountCents: 2459 }, "24.59 EUR"],
    [{ currency: "USD" }, "24.60 USD"],
    [{ terminalId: 4242 }, "terminal 4242"],
  ])("does not take a Success with %j as payment", async (override, figure) => {
    const sale = await pay.buy("mbway")
    await spg().overrideStatus(sale.id, override)
    await spg().approve(sale.id)

    const { message } = await pay.untilProblem(sale.id, "amount_mismatch")
    await pay.passTime(sale, "1 day")
    await pay.idle()

    expect(message).toContain(figure)
    expect(message).toContain("24.60 EUR")
    expect(await pay.books(sale)).toEqual(UNPAID)
    expect(await store.admin.order(sale.orderId)).toMatchObject({ status: "pending" })
    expect(store.events.named("sibs.payment.failed", { order_id: sale.orderId })).toEqual([])
  })

  it("announces a reference with its instructions, and pays it on its second notification", async () => {
    const sale = await pay.buy("multibanco")
    await store.waitFor(async () => (await pay.notifications(sale.id))[0]?.status === "processed")
    await pay.idle()
    const { entity, reference, deadline } = (await spg().findTransaction(sale.id))!
    expect(store.events.named("sibs.payment.pending", { order_id: sale.orderId })).toMatchObject([
      { entity, reference, expires_at: deadline, amount: 24.6, pay_url: sale.payUrl },
    ])

    await spg().payReference(sale.id)

    await pay.untilPaid(sale)
  })

  it.each(["CAUT", "RFND", "PURS"])(
    "is not paid by a %s that only shares our merchant id",
    async (paymentType) => {
      const sale = await pay.buy("multibanco")
      const fields = { transactionID: `s2other${paymentType}` }
      await spg().sendWebhookFor(sale.id, {
        paymentStatus: "Success",
        referenceStatus: "PAID",
        paymentType,
        fields,
      })
      await pay.check(sale.id)

      expect(await pay.books(sale)).toEqual(UNPAID)
      expect(await pay.transaction(sale.id)).toMatchObject({ state: "pending" })
    }
  )

  it("lists another system's payment on our terminal, unless the terminal is shared", async () => {
    const untilIgnored = (id: string) =>
      store.waitFor(async () => (await pay.notifications(id))[0]?.status === "ignored")
    const ours = await spg().createForeignPayment({ amountCents: 700 })
    expect(await pay.untilProblem(ours.id, "paid_without_order")).toMatchObject({
      order_id: null,
      detail: { amount: 7 },
    })

    const elsewhere = await spg().createForeignPayment({ amountCents: 700, terminalId: 4242 })
    await untilIgnored(elsewhere.id)
    await store.admin.post("/admin/sibs/settings", { shared_terminal: true })
    const shared = await spg().createForeignPayment({ amountCents: 700 })
    await untilIgnored(shared.id)

    expect([...(await pay.problems(elsewhere.id)), ...(await pay.problems(shared.id))]).toEqual([])
  })

  it("lists a payment that is still in processing a week late", async () => {
    const sale = await pay.buy("mbway", { phone: PHONE })
    await spg().overrideStatus(sale.id, { paymentStatus: "InProcessing" })
    await pay.passTime(sale, "8 days")

    await pay.untilProblem(sale.id, "unresolved")
    expect((await pay.transaction(sale.id)).next_check_at).not.toBeNull()

    await spg().overrideStatus(sale.id, { paymentStatus: "Declined" })
    await pay.check(sale.id)
    await pay.untilProblem(sale.id, "unresolved", "resolved")
  })
})
