import { Modules } from "@medusajs/framework/utils"
import { processPaymentWorkflow } from "@medusajs/medusa/core-flows"

import { SibsProvider } from "../../src/providers/sibs/sibs-provider"
import { describeStore } from "../support"
import { paymentsOf, PHONE, type Sale } from "../support/payments"

describeStore("applying a payment to its order", {}, (store) => {
  const pay = paymentsOf(store)
  const spg = () => store.simulator.control
  const PAID_ONCE = { captures: [24.6], refunds: [], entries: [24.6] }

  afterEach(() => jest.restoreAllMocks())

  /** Every row of Medusa's that a settlement touches, less what differs between any two orders. */
  async function rowsOf({ orderId }: Sale) {
    const collection =
      "(select payment_collection_id from order_payment_collection where order_id = $1)"
    const tables = {
      order: "id = $1",
      order_summary: "order_id = $1",
      order_transaction: "order_id = $1",
      payment_collection: `id = ${collection}`,
      payment_session: `payment_collection_id = ${collection}`,
      payment: `payment_collection_id = ${collection}`,
      capture: `payment_id in (select id from payment where payment_collection_id = ${collection})`,
    }
    const rows: Record<string, unknown> = {}
    for (const [table, where] of Object.entries(tables)) {
      rows[table] = await store.sql(`select * from "${table}" where ${where}`, [orderId])
    }
    const blurred = JSON.stringify(rows, (key, value: unknown) =>
      /(^|_)(id|at|token|url)$/.test(key) && key !== "provider_id" && value !== null ? "set" : value
    )
    return JSON.parse(blurred) as unknown
  }

  it("leaves the same rows and events as Medusa's own workflow, under the same lock", async () => {
    const [ours, stock] = [
      await pay.buy("multibanco", { total: 98.9009 }),
      await pay.buy("multibanco", { total: 98.9009 }),
    ]
    await pay.idle()
    const acquire = jest.spyOn(store.container.resolve(Modules.LOCKING), "acquire")
    const eventsDuring = async (settle: () => Promise<unknown>) => {
      const from = store.events.all.length
      await settle()
      const names = () => store.events.all.slice(from).map(({ name }) => name)
      await store.waitFor(() => names().includes("payment.captured"))
      await pay.idle()
      return [...new Set(names().filter((name) => !name.startsWith("sibs.")))].sort()
    }

    const ourEvents = await eventsDuring(() => spg().payReference(ours.id))
    const ourLocks = acquire.mock.calls.map(([key]) => key)
    acquire.mockClear()
    jest
      .spyOn(SibsProvider.prototype, "authorizePayment")
      // Like the real one, it keeps the shopper's phone off the payment.
      .mockImplementation(({ data: { phone, ...data } = {} }) =>
        Promise.resolve({ status: "captured", data: { ...data, method: "multibanco" } })
      )
    const stockEvents = await eventsDuring(() =>
      processPaymentWorkflow(store.container).run({
        input: { action: "captured", data: { session_id: stock.session.id, amount: 98.9009 } },
      })
    )

    expect(await rowsOf(ours)).toEqual(await rowsOf(stock))
    expect(ourEvents).toEqual(stockEvents)
    expect(new Set(ourLocks)).toEqual(new Set([ours.cart.id]))
    expect(new Set(acquire.mock.calls.map(([key]) => key))).toEqual(new Set([stock.cart.id]))
  })

  /** Has SIBS' word on all of them recorded before any order is looked at. */
  async function settleTogether(totals: number[], prepare: (sales: Sale[]) => unknown) {
    const sales: Sale[] = []
    for (const total of totals) sales.push(await pay.buy("multibanco", { total }))
    await pay.idle()
    const hold = (until: string) =>
      store.sql(
        `update sibs_payment_request set leased_until = ${until} where order_id = any($1)`,
        [sales.map(({ orderId }) => orderId)]
      )
    await hold("now() + interval '1 minute'")
    for (const { id } of sales) await spg().payReference(id)
    for (const { id } of sales) await pay.untilState(id, "paid")
    await prepare(sales)
    await hold("null")
    await pay.idle()
    return sales
  }

  async function expectEachPaid(sales: Sale[], totals: number[]) {
    for (const [index, sale] of sales.entries()) {
      const total = totals[index]
      expect(await pay.books(sale)).toEqual({ captures: [total], refunds: [], entries: [total] })
      expect((await store.admin.order(sale.orderId)).summary.paid_total).toBe(total)
    }
  }

  it("gives each of many orders that settle together its own amount", async () => {
    const totals = [11, 12, 13, 14]
    const adds = jest.spyOn(store.container.resolve(Modules.ORDER), "addOrderTransactions")

    const sales = await settleTogether(totals, () => adds.mockClear())

    expect(adds.mock.calls.length).toBeLessThan(totals.length)
    await expectEachPaid(sales, totals)
  })

  it.each(["first", "last"])(
    "counts them all if the %s is edited at that moment",
    async (which) => {
      const totals = [11, 12, 13, 14]
      const orders = store.container.resolve(Modules.ORDER)
      const add = orders.addOrderTransactions.bind(orders)
      let edited: Sale | undefined

      const sales = await settleTogether(totals, (all) =>
        jest.spyOn(orders, "addOrderTransactions").mockImplementation(async (entries) => {
          if (entries.length > 1 && !edited) {
            const entry = entries.at(which === "first" ? 0 : -1)
            edited = all.find(({ orderId }) => orderId === entry?.order_id)
            if (edited) await addItem(edited)
          }
          return add(entries)
        })
      )

      expect(edited).toBeDefined()
      await expectEachPaid(sales, totals)
    }
  )

  it("settles the others when one of them will not take its payment", async () => {
    let allow = () => Promise.resolve<unknown>(null)

    const [stuck, ...others] = await settleTogether([11, 12, 13], async ([{ orderId }]) => {
      allow = await pay.refuseInserts("order_transaction", `order_id = '${orderId}'`)
    })

    await expectEachPaid(others, [12, 13])
    await allow()
    await pay.skipBackoffs()
    await store.waitFor(async () => (await pay.books(stuck)).entries.length > 0)
    await pay.idle()
    await expectEachPaid([stuck], [11])
  })

  it("finishes a check whose worker died holding the claim", async () => {
    const sale = await pay.buy("multibanco")
    await pay.idle()
    await store.sql(
      `update sibs_transaction set lease_id = 'dead', leased_until = now() + interval '2 seconds'
        where spg_transaction_id = $1`,
      [sale.id]
    )

    await spg().payReference(sale.id)

    await pay.untilPaid(sale)
    expect(await pay.books(sale)).toEqual(PAID_ONCE)
  })

  it.each([
    ["before Medusa has the payment", Modules.PAYMENT, "authorizePaymentSession", false],
    [
      "before the last update of the collection",
      Modules.PAYMENT,
      "maybeUpdatePaymentCollection_",
      false,
    ],
    ["once Medusa has the payment", Modules.PAYMENT, "authorizePaymentSession", true],
    ["once the order has its transaction", Modules.ORDER, "addOrderTransactions", true],
  ])(
    "finishes, once, a settlement whose worker stopped dead %s",
    async (_name, module, method, acts) => {
      const sale = await pay.buy("multibanco")
      await pay.idle()
      type Service = Record<string, (...args: unknown[]) => Promise<unknown>>
      const service = store.container.resolve<Service>(module)
      const original = service[method].bind(service)
      let revive: (() => void) | undefined
      const spy = jest.spyOn(service, method)
      // Its first call is inside a database transaction, which a real death would roll back.
      if (method === "maybeUpdatePaymentCollection_") spy.mockImplementationOnce(original)
      spy.mockImplementationOnce(async (...args) => {
        if (acts) await original(...args)
        await new Promise<void>((resolve) => (revive = resolve))
        throw new Error("This worker is long dead")
      })

      await spg().payReference(sale.id)
      await store.waitFor(() => revive)
      await store.sql("update sibs_payment_request set leased_until = now() where order_id = $1", [
        sale.orderId,
      ])
      await pay.untilPaid(sale).finally(() => revive?.())

      expect(await pay.books(sale)).toEqual(PAID_ONCE)
      expect(store.events.named("sibs.payment.paid", { order_id: sale.orderId })).toHaveLength(1)
      expect(
        store.events.named("payment.captured", { id: await pay.paymentId(sale) })
      ).toHaveLength(1)
    }
  )

  it("gives the collection its totals when Medusa wrote only the payment of a hold", async () => {
    await store.admin.post("/admin/sibs/settings", { capture: "manual" })
    const sale = await pay.buy("mbway")
    await store.admin.post("/admin/sibs/settings", { capture: "automatic" })
    const payments = store.container.resolve<Record<string, () => Promise<void>>>(Modules.PAYMENT)
    jest.spyOn(payments, "maybeUpdatePaymentCollection_").mockRejectedValueOnce(new Error("Gone"))

    await spg().approve(sale.id)

    await pay.untilPaymentStatus(sale, "authorized")
  })

  it("retries an order that will not take its payment, tells the merchant, and refunds nothing", async () => {
    const stuck = await pay.buy("mbway")
    const allow = await pay.refuseInserts("order_transaction", `order_id = '${stuck.orderId}'`)
    await spg().approve(stuck.id)

    await pay.buyAndPay()
    const problem = await pay.untilProblem(stuck.id, "apply_failed")
    expect(problem.order_id).toBe(stuck.orderId)
    expect(await spg().findTransaction(stuck.id)).toMatchObject({ state: "paid", operations: [] })

    await allow()
    expect((await pay.resolve(problem, { action: "retry" })).body).toMatchObject({
      problem: { status: "resolved", resolution: "cleared" },
    })
    expect(await pay.books(stuck)).toEqual(PAID_ONCE)
  })

  it("clears the failure of a link that could not get its order's lock", async () => {
    const { orderId } = await pay.buy("multibanco")
    await store.admin.post(`/admin/sibs/orders/${orderId}/request`)
    await pay.idle()

    await store.sql(
      `with link as (update sibs_payment_request set failures = 4, due_at = now()
                      where order_id = $1 and cart_id is null returning id)
       insert into sibs_problem (id, kind, subject_id, order_id, detail, log)
       select id, 'apply_failed', id, $1, '{}', '{"entries": []}' from link`,
      [orderId]
    )
    await pay.idle()

    const problems = await store.sql("select resolution from sibs_problem where order_id = $1", [
      orderId,
    ])
    expect(problems).toEqual([{ resolution: "cleared" }])
  })

  it("lists money whose order was rolled back, and gives it to the order of the next completion", async () => {
    const cart = await store.shop.createCart()
    await store.shop.createSession(cart.id, "mbway", { phone: PHONE })
    jest
      .spyOn(store.container.resolve(Modules.PAYMENT), "retrievePaymentSession")
      .mockRejectedValueOnce(new Error("The completion fails after the push"))
    expect((await store.shop.complete(cart.id)).status).toBe(500)
    const [push] = await spg().listTransactions({ limit: 1 })
    await spg().approve(push.id)
    await pay.untilProblem(push.id, "paid_without_order")

    const { order } = (await store.shop.complete(cart.id)).body as { order: { id: string } }

    await pay.untilPaid({ orderId: order.id })
    await pay.untilProblem(push.id, "paid_without_order", "resolved")
    expect((await spg().listTransactions({ limit: 1 }))[0].id).toBe(push.id)
  })

  async function addItem(sale: Sale) {
    const [item] = await store.sql("select variant_id from cart_line_item where cart_id = $1", [
      sale.cart.id,
    ])
    const edit = `/admin/order-edits/${sale.orderId}`
    await store.admin.post("/admin/order-edits", { order_id: sale.orderId })
    await store.admin.post(`${edit}/items`, {
      items: [{ variant_id: item.variant_id, quantity: 1 }],
    })
    await store.admin.post(`${edit}/request`)
    expect((await store.admin.post(`${edit}/confirm`)).status).toBe(200)
  }

  it("shows only what was paid when an edited order's old reference is paid", async () => {
    const sale = await pay.buy("multibanco", { total: 30 })
    await addItem(sale)

    await spg().payReference(sale.id)

    const problem = await pay.untilProblem(sale.id, "amount_mismatch")
    expect(problem.detail).toMatchObject({ amount: 30, expected_amount: 60, order_edited: true })
    expect(await store.admin.order(sale.orderId)).toMatchObject({
      payment_status: "partially_captured",
      summary: { paid_total: 30, pending_difference: 30 },
    })
  })

  it("asks an edited order's new total in the next attempt, and withdraws the old reference", async () => {
    const sale = await pay.buy("multibanco", { total: 30 })
    await addItem(sale)

    await spg().payReference(await pay.tryAgain(sale))

    await pay.untilPaid(sale)
    expect(await pay.books(sale)).toMatchObject({ captures: [60], entries: [60] })
    await pay.untilState(sale.id, "canceled")
  })
})
