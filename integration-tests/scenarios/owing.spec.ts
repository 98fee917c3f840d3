import { describeStore } from "../support"
import { merchantOf } from "../support/merchant"
import { ordersOf, refused } from "../support/orders"
import { paymentsOf, PHONE } from "../support/payments"

const BY_REFERENCE = { method: "multibanco" }
const BY_MBWAY = { method: "mbway", phone: PHONE }

describeStore("asking for what an order owes", {}, (store) => {
  const pay = paymentsOf(store)
  const merchant = merchantOf(store)
  const orders = ordersOf(store)
  const spg = () => store.simulator.control

  describe("after a change of its total", () => {
    it("shows the sum that it then asks for", async () => {
      const purchase = await store.shop.buy("card")
      await merchant.edit(purchase, { unit_price: 50 })

      expect(await pay.view(purchase)).toMatchObject({ amount: 61.5, outstanding_amount: 61.5 })
      expect(await (await fetch(`${purchase.payUrl}?lang=en`)).text()).toContain("61.50")
      const push = await pay.tryAgain(purchase, BY_MBWAY)
      expect(await orders.atSibs(push)).toMatchObject({ amountCents: 6150 })
    })

    it("takes a credit line off a new reference", async () => {
      const sale = await pay.buy("multibanco")
      await merchant.addCreditLine(sale, 10)

      const reference = await pay.tryAgain(sale, BY_REFERENCE)
      expect(await orders.atSibs(reference)).toMatchObject({ amountCents: 1460 })
      await spg().payReference(reference)

      await pay.untilPaid(sale)
      expect(await pay.books(sale)).toMatchObject({ captures: [14.6], entries: [14.6] })
      expect(await orders.atSibs(sale.id)).toMatchObject({ state: "canceled" })
    })

    it("lists what an old reference pays over, and refunds just that", async () => {
      const sale = await pay.buy("multibanco")
      await merchant.addCreditLine(sale, 10)
      await spg().payReference(sale.id, { force: true })

      const problem = await pay.untilProblem(sale.id, "overpaid")
      expect(problem).toMatchObject({
        actions: ["refund", "dismiss"],
        message: expect.stringContaining("10.00"),
      })
      expect((await pay.resolve(problem, { action: "refund" })).status).toBe(200)

      await pay.untilProblem(sale.id, "overpaid", "resolved")
      await pay.idle()
      expect(await orders.atSibs(sale.id)).toMatchObject({ refundedCents: 1000 })
      expect(await pay.books(sale)).toMatchObject({ entries: [24.6, -10] })
      expect(await merchant.owed(sale)).toBe(0)
    })

    it("keeps what an old reference pays short, and collects the rest", async () => {
      const sale = await pay.buy("multibanco")
      await merchant.edit(sale, { unit_price: 50 })
      await spg().payReference(sale.id, { force: true })
      await pay.untilPaymentStatus(sale, "partially_captured")

      expect(await pay.view(sale)).toMatchObject({
        status: "requires_action",
        amount: 36.9,
        outstanding_amount: 36.9,
        paid_amount: 24.6,
      })
      expect(await orders.widget(sale)).toMatchObject({
        order: { outstanding_amount: 36.9, can_request: true },
      })
      expect(orders.events("sibs.order.paid", sale)).toEqual([])
      await spg().approve(await orders.start(sale, BY_MBWAY))

      await pay.untilPaid(sale)
      expect(await pay.books(sale)).toMatchObject({ entries: [24.6, 36.9] })
      expect(await pay.problems(sale.id)).toMatchObject([
        { kind: "amount_mismatch", resolution: "cleared" },
      ])
      expect(orders.events("sibs.order.paid", sale)).toHaveLength(1)
    })

    it.each([45, 20])("tells of the hold that an edit to %d releases", async (total) => {
      const sale = await orders.hold(30)
      await merchant.edit(sale, { unit_price: total })

      await pay.untilProblem(sale.id, "hold_released")
      expect(await orders.atSibs(sale.id)).toMatchObject({ releasedCents: 3000 })
      const push = await orders.ask(sale, BY_MBWAY)
      await pay.untilProblem(sale.id, "hold_released", "resolved")
      await spg().approve(push.id)

      await pay.untilPaid(sale)
      expect(await pay.books(sale)).toMatchObject({ captures: [total], entries: [total] })
    })

    it.each(["the button", "completing the order"])(
      "counts an order cut down to its capture as paid, and releases the rest on %s",
      async (trigger) => {
        const sale = await orders.hold(30)
        await orders.move("capture", sale, 15)
        await merchant.edit(sale, { unit_price: 15 })

        await store.waitFor(() => orders.events("sibs.order.paid", sale)[0])
        const { id } = await pay.transaction(sale.id)
        expect(await orders.widget(sale)).toMatchObject({ order: { held: [{ id, amount: 15 }] } })
        if (trigger === "the button") {
          await store.admin.post(`/admin/sibs/transactions/${id}/release`)
        } else await merchant.complete(sale)

        await store.waitFor(async () => (await orders.atSibs(sale.id))?.releasedCents === 1500)
        await pay.untilPaid(sale)
        expect(await orders.widget(sale)).toMatchObject({ order: { held: [] } })
        expect(await pay.books(sale)).toEqual({ captures: [15], refunds: [], entries: [15] })
        expect(orders.events("sibs.order.paid", sale)).toHaveLength(1)
      }
    )
  })

  describe("from the admin", () => {
    it("records cash in one step, and withdraws the reference", async () => {
      const sale = await pay.buy("multibanco")

      expect((await orders.payElsewhere(sale)).status).toBe(200)

      await pay.untilPaid(sale)
      await pay.untilState(sale.id, "canceled")
      await pay.passTime(sale, "80 hours")
      await pay.idle()
      expect(await orders.atSibs(sale.id)).toMatchObject({ state: "canceled" })
      expect(await pay.books(sale)).toMatchObject({ entries: [24.6] })
      expect(orders.events("sibs.payment.expired", sale)).toEqual([])
      expect(orders.events("sibs.order.paid", sale)).toHaveLength(1)
      expect((await orders.payElsewhere(sale)).status).toBe(400)
      expect((await orders.request(sale)).status).toBe(400)
    })

    it("takes a draft's money by link, and calls it paid only once it is an order", async () => {
      const draft = await merchant.draft()
      expect(await orders.widget(draft)).toMatchObject({
        payment: null,
        order: { outstanding_amount: 24.6, can_request: true },
      })

      await spg().approve(await orders.start(await orders.ask(draft), BY_MBWAY))
      await store.waitFor(() => orders.events("sibs.payment.paid", draft)[0])
      await pay.idle()
      expect(orders.events("sibs.payment.paid", draft)).toMatchObject([{ outstanding_amount: 0 }])
      expect(orders.events("sibs.order.paid", draft)).toEqual([])

      await merchant.convert(draft)

      await store.waitFor(() => orders.events("sibs.order.paid", draft)[0])
      await pay.untilPaid(draft)
      expect(orders.events("sibs.order.paid", draft)).toHaveLength(1)
    })

    it("collects the balance of an exchange", async () => {
      const sale = await pay.buyAndPay()
      await merchant.ship(sale)
      await merchant.exchange(sale)
      const balance = await merchant.owed(sale)

      const reference = await orders.ask(sale, BY_REFERENCE)
      await spg().payReference(reference.id)

      await store.waitFor(async () => (await merchant.owed(sale)) === 0)
      await pay.untilPaid(sale)
      expect(await pay.books(sale)).toMatchObject({ entries: [24.6, balance] })
      expect(orders.events("sibs.order.paid", sale)).toHaveLength(1)
    })

    it("keeps a link for a week, and cancels nothing at its end", async () => {
      const purchase = await store.shop.buy("system")
      await merchant.edit(purchase, { quantity: 2 })
      const link = await orders.ask(purchase)

      await pay.passTime(link, "167 hours")
      await pay.idle()
      expect(await pay.view(link)).toMatchObject({ status: "requires_action", amount: 49.2 })
      await pay.passTime(link, "2 hours")

      await store.waitFor(async () => (await pay.view(link)).status === "closed")
      await pay.idle()
      expect(await orders.statusOf(link)).toBe("pending")
    })

    it("takes a deposit and then the balance, and calls the order paid once", async () => {
      const order = await merchant.draft()
      await merchant.convert(order)
      expect(await orders.request(order, { amount: 24.61 })).toMatchObject(refused(/24\.60/))

      await spg().approve((await orders.ask(order, { ...BY_MBWAY, amount: 10 })).id)
      await store.waitFor(() => orders.events("sibs.payment.paid", order)[0])
      await pay.idle()
      expect(orders.events("sibs.order.paid", order)).toEqual([])
      await spg().payReference((await orders.ask(order, BY_REFERENCE)).id)

      await store.waitFor(() => orders.events("sibs.order.paid", order)[0])
      await pay.untilPaid(order)
      expect(orders.events("sibs.payment.paid", order)).toMatchObject([
        { amount: 10, outstanding_amount: 14.6 },
        { amount: 14.6, outstanding_amount: 0 },
      ])
      expect(orders.events("sibs.order.paid", order)).toHaveLength(1)
    })

    it("lists a shipped order whose reference expired, until it is asked again and paid", async () => {
      const [sale, unshipped] = [await pay.buy("multibanco"), await pay.buy("multibanco")]
      const listed = async () => (await store.admin.get("/admin/sibs/orders?shipped=true")).body
      const row = { order_id: sale.orderId, order_display_id: sale.displayId }
      await merchant.ship(sale)
      await pay.passTime(sale, "73 hours")
      await store.waitFor(() => orders.events("sibs.payment.expired", sale)[0])
      await pay.idle()

      expect(await listed()).toMatchObject({
        orders: [{ ...row, outstanding_amount: 24.6, shipped: true }],
        count: 1,
      })
      expect(await orders.widget(sale)).toMatchObject({ order: { can_request: true } })
      await spg().payReference((await orders.ask(sale, BY_REFERENCE)).id)

      await pay.untilPaid(sale)
      expect(await listed()).toMatchObject({ orders: [], count: 0 })
      expect(await merchant.owed(unshipped)).toBe(24.6)
    })
  })

  describe("the reply to the merchant", () => {
    const check = async (id: string) => {
      await pay.idle()
      return (await store.admin.post(`/admin/sibs/transactions/${id}/check`)).body
    }
    afterEach(() => spg().clearFaults())

    it("tells of a check that SIBS did not answer, or answered by taking the money back", async () => {
      const { id } = await pay.buyAndPay()
      expect(await check(id)).toMatchObject({
        check: { outcome: "answered", status: "Success" },
        transaction: { reversed_at: null },
      })

      await spg().reverse(id, { webhook: "drop" })
      expect(await check(id)).toMatchObject({
        check: { outcome: "answered", status: "Declined" },
        transaction: { state: "paid", reversed_at: expect.any(String) },
      })

      const transactionId = id
      await spg().addFault({ call: "status", effect: "http", status: 503, transactionId })
      expect(await check(id)).toMatchObject({
        check: { outcome: "failed", error: expect.stringContaining("503") },
      })
    })

    it("tells of a check that a worker has in hand", async () => {
      const { id } = await pay.buyAndPay()
      const lease = (until: string) =>
        store.sql(
          "update sibs_transaction set lease_id = 'other', leased_until = now() + $2::interval where spg_transaction_id = $1",
          [id, until]
        )
      await lease("1 minute")

      const { body } = await store.admin.post(`/admin/sibs/transactions/${id}/check`)

      await lease("0")
      expect(body).toMatchObject({ check: { outcome: "queued" } })
    })

    it.each([
      ["checkout", "failed"],
      ["generate", "pending"],
    ] as const)("gives SIBS' failure of the %s, where no reference came", async (call, state) => {
      const draft = await merchant.draft()
      await spg().addFault({ call, effect: "http", status: 503, times: 1 })
      const ask = async () => (await orders.request(draft, { method: "multibanco" })).body

      expect(await ask()).toMatchObject({
        payment: {
          attempt: { state, reference: null },
          start_error: expect.stringContaining("503"),
        },
      })

      await pay.passTime(draft, "1 minute")
      await pay.idle()
      expect(await ask()).toMatchObject({
        payment: { attempt: { reference: expect.any(String) }, start_error: null },
      })
    })
  })

  describe("through links that the store's own code makes", () => {
    it("puts a reference's money on the order after Medusa has replaced its session", async () => {
      const order = await merchant.draft()
      await merchant.convert(order)
      const collectionId = await merchant.addCollection(order, 24.6)
      const first = { token: await merchant.addSession(collectionId) }
      const reference = await orders.start(first, BY_REFERENCE)
      const second = { token: await merchant.addSession(collectionId) }

      await spg().payReference(reference, { force: true })

      await pay.untilPaid(order)
      expect(await pay.books(order)).toMatchObject({ captures: [24.6], entries: [24.6] })
      await store.waitFor(async () => (await pay.view(second)).status === "paid")
      expect(await pay.problems(reference)).toEqual([])
    })

    it("keeps an order while any of its links has a live reference", async () => {
      const purchase = await store.shop.buy("card")
      const token = await merchant.addSession(await merchant.addCollection(purchase, 24.6))
      const reference = await orders.start({ token }, BY_REFERENCE)

      await pay.passTime(purchase, "2 hours")
      await pay.idle()
      expect(await orders.statusOf(purchase)).toBe("pending")
      await spg().payReference(reference)

      await pay.untilPaid(purchase)
      expect(orders.events("sibs.payment.expired", purchase)).toEqual([])
    })
  })
})
