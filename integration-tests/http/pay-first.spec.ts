import { Modules } from "@medusajs/framework/utils"
import { completeCartWorkflow } from "@medusajs/medusa/core-flows"

import { describeStore } from "../support"
import { type Basket, payFirstOf } from "../support/pay-first"
import { paymentsOf, PHONE } from "../support/payments"

const PAID_ONCE = { captures: [24.6], refunds: [], entries: [24.6] }

describeStore("a cart that is paid first", {}, (store) => {
  const pay = paymentsOf(store)
  const first = payFirstOf(store)
  const spg = () => store.simulator.control
  const cancel = ({ token }: { token: string }) =>
    store.shop.post(`/store/sibs/payments/${token}/cancel`)
  const countOrders = async () => (await store.sql('select from "order"')).length

  let failingHook: string | undefined
  const paidWhenPlaced = new Map<string, unknown>()

  beforeAll(() => {
    for (const name of ["validate", "orderCreated"]) {
      Reflect.get(
        completeCartWorkflow.hooks,
        name
      )(() => {
        if (failingHook === name) throw new Error("The store's hook threw")
      })
    }
    store.container.resolve(Modules.EVENT_BUS).addInterceptor?.(async ({ name, data }) => {
      const orderId = (data as { id: string }).id
      if (name === "order.placed") paidWhenPlaced.set(orderId, await pay.books({ orderId }))
    })
  })
  afterEach(() => (failingHook = undefined))

  const addItem = (basket: Basket) => first.setQuantity(basket, 2)
  const sellOut = () => first.leaveInStock(0)

  it("settles together with a link, on an order that was placed without telling it", async () => {
    const basket = await first.push()
    await store.shop.createSession(basket.cartId, "system")
    await store.shop.complete(basket.cartId)
    const [order] = await first.ordersOf(basket)
    await store.admin.post(`/admin/sibs/orders/${order.orderId}/request`, { method: "multibanco" })
    const reference = String((await pay.attempts(order))[0].transaction_id)
    await pay.idle()

    await Promise.all([spg().approve(basket.id), spg().payReference(reference)])

    for (const id of [basket.id, reference]) await pay.untilState(id, "paid")
    await pay.idle()
    expect(await pay.books(order)).toEqual(PAID_ONCE)
    expect([...(await pay.problems(basket.id)), ...(await pay.problems(reference))]).toMatchObject([
      { kind: "paid_twice" },
    ])
    expect(store.events.named("sibs.order.paid", { id: order.orderId })).toHaveLength(1)
  })

  it("becomes one order, paid when it is placed, with nobody's browser open", async () => {
    const basket = await first.push()
    expect(await pay.view(basket)).toMatchObject({
      status: "pending",
      pay_first: true,
      order_id: null,
      amount: 24.6,
    })

    await spg().approve(basket.id, { webhook: { copies: 3 } })

    const order = await first.untilOrder(basket)
    await pay.untilPaid(order)
    expect(await first.ordersOf(basket)).toHaveLength(1)
    expect([paidWhenPlaced.get(order.orderId), await pay.books(order)]).toEqual([
      PAID_ONCE,
      PAID_ONCE,
    ])
    expect(await pay.view(basket)).toMatchObject({
      status: "paid",
      pay_first: false,
      order_id: order.orderId,
    })
    expect(store.events.named("sibs.order.paid", { order_id: order.orderId })).toHaveLength(1)
    expect((await store.shop.complete(basket.cartId)).body).toMatchObject({
      order: { id: order.orderId },
    })
    expect(
      (
        await store.admin.post(`/admin/payments/${await pay.paymentId(order)}/refund`, {
          amount: 5,
        })
      ).status
    ).toBe(200)
  })

  it("is born authorised where captures are manual", async () => {
    await store.admin.post("/admin/sibs/settings", { capture: "manual" })
    const basket = await first.open()
    const id = await first.start(basket, { method: "card" })
    await store.admin.post("/admin/sibs/settings", { capture: "automatic" })
    await spg().approve(id)

    const order = await first.untilOrder(basket)
    await pay.untilPaymentStatus(order, "authorized")
    expect(
      (await store.admin.post(`/admin/payments/${await pay.paymentId(order)}/capture`)).status
    ).toBe(200)
    await pay.untilPaid(order)
  })

  it("stays a cart, free for any provider, when it is declined and given up", async () => {
    const orders = await countOrders()
    const basket = await first.push()
    await spg().decline(basket.id)
    await pay.untilState(basket.id, "declined")

    expect(await cancel(basket)).toMatchObject({
      status: 200,
      body: { payment: { status: "requires_action" } },
    })
    expect(await countOrders()).toBe(orders)

    expect((await store.shop.createSession(basket.cartId, "system")).status).toBe(200)
    const { order } = (await store.shop.complete(basket.cartId)).body as { order: { id: string } }
    expect(await pay.view(basket)).toMatchObject({ status: "closed", methods: [] })
    expect(store.events.named("sibs.order.paid", { order_id: order.id })).toEqual([])
  })

  it("is completed by a push whose session the shopper has since replaced", async () => {
    const basket = await first.push()
    const again = await first.choose(basket.cartId, "card")

    await spg().approve(basket.id)

    const order = await first.untilOrder(basket)
    await pay.untilPaid(order)
    expect([(await pay.view(basket)).status, (await pay.view(again)).status]).toEqual([
      "paid",
      "paid",
    ])
    expect(
      (
        await store.admin.post(`/admin/payments/${await pay.paymentId(order)}/refund`, {
          amount: 5,
        })
      ).status
    ).toBe(200)
  })

  describe("that can no longer be completed", () => {
    async function expectListed(basket: Basket & { id: string }, reason: RegExp) {
      await spg().approve(basket.id)
      const problem = await pay.untilProblem(basket.id, "paid_without_order")
      await pay.idle()

      expect(problem.message).toMatch(reason)
      expect(problem.buyer).toMatchObject({ name: "Test Shopper", email: "shopper@example.com" })
      expect(await first.ordersOf(basket)).toEqual([])
      expect(await spg().findTransaction(basket.id)).toMatchObject({
        capturedCents: 2460,
        operations: [],
      })
      expect(await pay.view(basket)).toMatchObject({ status: "review", methods: [] })
      expect((await pay.retry(basket, { phone: PHONE })).status).toBe(400)
      return problem
    }

    it("lists the money when the cart has gained an item, and lets it be paid anew after a refund", async () => {
      const basket = await first.push()
      await addItem(basket)
      const problem = await expectListed(basket, /cart was changed, and now comes to 49.20 EUR/)
      const again = await first.choose(basket.cartId)
      expect(await pay.view(again)).toMatchObject({ status: "review" })
      expect((await store.shop.complete(basket.cartId)).status).toBe(400)

      expect((await pay.resolve(problem, { action: "refund" })).body).toMatchObject({
        problem: { resolution: "refunded" },
      })
      await spg().approve(await first.start(again))

      const order = await first.untilOrder(basket)
      await pay.untilPaid(order)
      expect(await pay.books(order)).toMatchObject({ captures: [49.2] })
    })

    it("lists it when the last unit was sold, and places the order on a retry", async () => {
      const basket = await first.push()
      const restock = await sellOut()
      const problem = await expectListed(basket, /stock|inventory/i).finally(restock)

      expect((await pay.resolve(problem, { action: "retry" })).status).toBe(200)

      await pay.untilPaid(await first.untilOrder(basket))
      expect(await pay.problems(basket.id)).toMatchObject([{ status: "resolved" }])
    })

    it.each(["validate", "orderCreated"])(
      "refunds nothing when the store's %s hook throws",
      async (hook) => {
        const basket = await first.push()
        failingHook = hook
        await expectListed(basket, /hook threw/)
        failingHook = undefined

        const { order } = (await store.shop.complete(basket.cartId)).body as {
          order: { id: string }
        }

        await pay.untilPaid({ orderId: order.id })
        expect(await pay.books({ orderId: order.id })).toEqual(PAID_ONCE)
        await pay.untilProblem(basket.id, "paid_without_order", "resolved")

        expect((await store.admin.post(`/admin/orders/${order.id}/cancel`)).status).toBe(200)
        expect(await spg().findTransaction(basket.id)).toMatchObject({ refundedCents: 2460 })
      }
    )

    it("gives no order for money that was refunded after such a failure", async () => {
      const basket = await first.push()
      failingHook = "orderCreated"
      const problem = await expectListed(basket, /hook threw/)
      failingHook = undefined
      await pay.resolve(problem, { action: "refund" })

      expect((await store.shop.complete(basket.cartId)).status).toBe(400)
      expect(await first.ordersOf(basket)).toEqual([])
    })
  })

  it.each<[string, string, (basket: Basket) => Promise<unknown>]>([
    [
      "no e-mail",
      "cart_incomplete",
      ({ cartId }) => store.sql("update cart set email = null where id = $1", [cartId]),
    ],
    [
      "no shipping",
      "cart_incomplete",
      ({ cartId }) => store.sql("delete from cart_shipping_method where cart_id = $1", [cartId]),
    ],
    ["no stock", "out_of_stock", sellOut],
    ["a new total", "cart_changed", addItem],
  ])("asks no money for a cart with %s", async (_name, code, spoil) => {
    const basket = await first.open()
    const before = (await spg().stats()).transactions
    const undo = await spoil(basket)
    const [view, reply] = [await pay.view(basket), await pay.retry(basket, { phone: PHONE })]
    if (typeof undo === "function") await undo()

    expect(view).toMatchObject({ blocked: { code }, methods: [] })
    expect(reply).toMatchObject({ status: 400, body: { code } })
    expect((await spg().stats()).transactions).toBe(before)
  })

  it("is placed as an order when the shopper picks Multibanco", async () => {
    const basket = await first.push()

    const id = await first.start(basket, { method: "multibanco" })

    const [order] = await first.ordersOf(basket)
    const { reference } = (await spg().findTransaction(id))!
    expect(await pay.view(basket)).toMatchObject({
      status: "pending",
      order_id: order.orderId,
      attempt: { reference },
    })
    await spg().payReference(id)
    await pay.untilPaid(order)
  })

  describe("beside an order that was placed first, whose shopper gives up", () => {
    it.each(["mbway", "card", "multibanco"] as const)(
      "cancels it, with a live %s attempt",
      async (method) => {
        const sale = await pay.buy(method)

        expect(await cancel(sale)).toMatchObject({
          status: 200,
          body: { payment: { status: "closed" } },
        })

        await pay.untilCanceled(sale)
        expect((await pay.transaction(sale.id)).reason).toBe("canceled")
        expect((await cancel(sale)).status).toBe(200)
      }
    )

    it("pays it instead, if the fresh answer shows money", async () => {
      const sale = await pay.buy("multibanco")
      await pay.idle()
      await spg().payReference(sale.id, { webhook: "drop" })

      expect((await cancel(sale)).body).toMatchObject({ payment: { status: "paid" } })
      expect(await store.admin.order(sale.orderId)).toMatchObject({
        status: "pending",
        payment_status: "captured",
      })
    })

    it("refuses once it is paid", async () => {
      expect(await cancel(await pay.buyAndPay())).toMatchObject({
        status: 400,
        body: { code: "not_cancelable" },
      })
    })
  })
})
