import { Modules } from "@medusajs/framework/utils"

import { describeStore } from "../support"
import { merchantOf, type OfOrder } from "../support/merchant"
import { ordersOf, refused } from "../support/orders"
import { paymentsOf, PHONE } from "../support/payments"

const BY_REFERENCE = { method: "multibanco" }
const BY_MBWAY = { method: "mbway", phone: PHONE }

describeStore("an order that is paid in parts", {}, (store) => {
  const pay = paymentsOf(store)
  const merchant = merchantOf(store)
  const orders = ordersOf(store)
  const spg = () => store.simulator.control

  afterEach(async () => {
    jest.restoreAllMocks()
    await store.admin.post("/admin/sibs/settings", { capture: "automatic" })
  })

  /** Asks by MB WAY, and waits until the money is on the order. */
  async function collect(order: OfOrder, amount?: number): Promise<string> {
    const { id } = await orders.ask(order, { ...BY_MBWAY, amount })
    await spg().approve(id)
    const wasSaid = (word: string) =>
      store.events.named(`sibs.payment.${word}`, { transaction_id: id }).length > 0
    await store.waitFor(() => wasSaid("paid") || wasSaid("authorized"))
    return id
  }

  async function expectPaidBy(order: OfOrder, entries: number[]): Promise<void> {
    await pay.untilPaid(order)
    await store.waitFor(() => orders.events("sibs.order.paid", order)[0])
    expect(await pay.books(order)).toMatchObject({ entries })
    expect(await merchant.owed(order)).toBe(0)
    expect(orders.events("sibs.order.paid", order)).toHaveLength(1)
    expect((await orders.problemsOf(order)).filter(({ status }) => status === "open")).toEqual([])
    expect((await pay.attempts(order)).filter(({ state }) => state === "pending")).toEqual([])
  }

  it("keeps a deposit through an edit, and asks for the new balance", async () => {
    const order = await pay.buy("multibanco")
    await collect(order, 10)
    await merchant.edit(order, { quantity: 2 })

    await collect(order)

    await expectPaidBy(order, [10, 39.2])
  })

  it("takes a deposit, and the rest in cash", async () => {
    const order = await pay.buy("multibanco")
    await collect(order, 10)

    await orders.payElsewhere(order)

    await expectPaidBy(order, [10, 14.6])
  })

  it("splits a total with half a cent into whole cents", async () => {
    const order = await store.shop.buy("card", { total: 98.905 })
    expect((await orders.request(order, { amount: 50.001 })).status).toBe(400)

    await collect(order, 50)
    await collect(order)

    await expectPaidBy(order, [50, 48.91])
  })

  it("holds a deposit and a balance, and is paid when both are captured", async () => {
    await store.admin.post("/admin/sibs/settings", { capture: "manual" })
    const order = await store.shop.buy("card")
    await collect(order, 10)
    await collect(order)
    await pay.untilPaymentStatus(order, "authorized")
    expect(await orders.request(order)).toMatchObject(refused(/owes nothing/))
    expect(orders.events("sibs.order.paid", order)).toEqual([])

    for (const event of orders.events("sibs.payment.authorized", order)) {
      const { payment_id } = event as { payment_id: string }
      expect((await store.admin.post(`/admin/payments/${payment_id}/capture`)).status).toBe(200)
    }

    await expectPaidBy(order, [10, 14.6])
  })

  it("collects the rest when an edit releases what was left of a hold", async () => {
    const order = await orders.hold(30)
    await orders.move("capture", order, 15)
    await pay.idle()
    await merchant.edit(order, { unit_price: 45 })
    const { detail } = await pay.untilProblem(order.id, "hold_released")
    expect(detail).toMatchObject({ amount: 15, expected_amount: 30 })

    await collect(order)

    await expectPaidBy(order, [15, 30])
  })

  it("lists the surplus when two links are paid at the same moment", async () => {
    const order = await store.shop.buy("card")
    const part = await orders.ask(order, { ...BY_MBWAY, amount: 10 })
    const whole = await orders.ask(order, BY_MBWAY)

    await Promise.all([spg().approve(part.id), spg().approve(whole.id)])

    const problem = await store.waitFor(async () => (await orders.problemsOf(order))[0])
    expect(problem.detail.amount).toBe(10)
    expect((await pay.resolve(problem, { action: "refund" })).status).toBe(200)
    await pay.idle()
    expect(await merchant.owed(order)).toBe(0)
    expect(orders.events("sibs.order.paid", order)).toHaveLength(1)
  })

  it("refunds every part when the order is cancelled", async () => {
    const order = await store.shop.buy("card")
    const [deposit, balance] = [await collect(order, 10), await collect(order)]

    expect((await merchant.cancel(order)).status).toBe(200)

    await orders.settleAgain(order)
    expect(await orders.atSibs(deposit)).toMatchObject({ refundedCents: 1000 })
    expect(await orders.atSibs(balance)).toMatchObject({ refundedCents: 1460 })
    expect(await orders.problemsOf(order)).toEqual([])
  })

  it("does not give up on an order that has had a deposit", async () => {
    const order = await store.shop.buy("card")
    await collect(order, 10)

    await pay.passTime(order, "8 days")

    await store.waitFor(async () => (await pay.view(order)).status === "closed")
    await pay.idle()
    expect(await orders.statusOf(order)).toBe("pending")
  })

  it.each([
    ["SIBS", collect],
    ["cash", orders.payElsewhere],
  ])("pays an order of the manual provider by %s", async (_name, payBy) => {
    const order = await store.shop.buy("system")

    await payBy(order)

    await expectPaidBy(order, [24.6])
  })

  it("withdraws the reference of an order that a credit line has paid", async () => {
    const order = await pay.buy("multibanco")

    await merchant.addCreditLine(order, 24.6)

    await pay.untilState(order.id, "canceled")
    await expectPaidBy(order, [])
  })

  it("collects for a claim's replacement, and refunds a return, with no second word to ship", async () => {
    const order = await pay.buyAndPay()
    await merchant.ship(order)
    await merchant.replace(order, 10)
    await collect(order)
    await expectPaidBy(order, [24.6, 12.3])

    await merchant.takeBack(order)
    expect((await orders.request(order)).status).toBe(400)
    expect((await orders.move("refund", order, 24.6)).status).toBe(200)

    await orders.settleAgain(order)
    expect(await orders.problemsOf(order)).toEqual([])
    expect(orders.events("sibs.order.paid", order)).toHaveLength(1)
  })

  it("withdraws the reference of a draft that is deleted, and lists its deposit", async () => {
    const draft = await merchant.draft()
    const deposit = await collect(draft, 10)
    const balance = await orders.ask(draft, BY_REFERENCE)

    expect((await store.admin.delete(`/admin/draft-orders/${draft.orderId}`)).status).toBe(200)

    await pay.untilState(balance.id, "canceled")
    expect(await pay.view(balance)).toMatchObject({ status: "closed" })
    const problem = await pay.untilProblem(deposit, "paid_without_order")
    expect(problem).toMatchObject({
      buyer: { email: "shopper@example.com" },
      detail: { cause: "order_deleted" },
    })
    await pay.resolve(problem, { action: "refund" })
    expect(await orders.atSibs(deposit)).toMatchObject({ refundedCents: 1000 })
  })

  it.each([
    [Modules.PAYMENT, "createPaymentSession"],
    [Modules.ORDER, "addOrderTransactions"],
  ])("applies a balance once when its worker dies after %s.%s", async (module, method) => {
    const order = await pay.buy("multibanco")
    await merchant.edit(order, { quantity: 2 })
    await spg().payReference(order.id)
    await pay.untilPaymentStatus(order, "partially_captured")
    const balance = await orders.start(order, BY_MBWAY)
    const service = store.container.resolve<Record<string, (...args: unknown[]) => unknown>>(module)
    const original = service[method].bind(service)
    const dies = jest.spyOn(service, method).mockImplementationOnce(async (...args) => {
      await original(...args)
      throw new Error("The process is gone")
    })

    await spg().approve(balance)
    await store.waitFor(() => dies.mock.calls.length > 0)
    await orders.settleAgain(order)

    await expectPaidBy(order, [24.6, 24.6])
  })
})
