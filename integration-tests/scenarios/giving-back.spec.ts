import { Modules } from "@medusajs/framework/utils"

import { describeStore } from "../support"
import { merchantOf, type OfOrder } from "../support/merchant"
import { ordersOf } from "../support/orders"
import { paymentsOf } from "../support/payments"

type Code = { code: string }

describeStore("giving back what an unpaid order used", {}, (store) => {
  const pay = paymentsOf(store)
  const merchant = merchantOf(store)
  const orders = ordersOf(store)
  const promotions = () => store.container.resolve(Modules.PROMOTION)

  afterEach(() => jest.restoreAllMocks())

  function buyWith(codes: Code | Code[], method: "card" | "system" = "card") {
    const promo_codes = [codes].flat().map(({ code }) => code)
    return orders.place(method, (cartId) =>
      store.shop.post(`/store/carts/${cartId}/promotions`, { promo_codes })
    )
  }

  async function usesOf({ id }: { id: string }) {
    const { used, campaign } = await promotions().retrievePromotion(id, {
      relations: ["campaign.budget.usages"],
    })
    const budget = campaign?.budget
    return { code: used, budget: budget?.used, each: budget?.usages?.map((usage) => usage.used) }
  }

  async function cancel(order: OfOrder): Promise<void> {
    expect((await merchant.cancel(order)).status).toBe(200)
    await store.waitFor(() => store.events.named("order.canceled", { id: order.orderId })[0])
  }

  it("makes a code work again once it has given up on the order", async () => {
    const promotion = await merchant.promotion({ limit: 1 })

    await orders.abandon(await buyWith(promotion))

    expect(await usesOf(promotion)).toMatchObject({ code: 0 })
    expect(await merchant.owed(await buyWith(promotion))).toBe(22.14)
  })

  it("gives back its own part of each kind of budget, once, whatever an edit made of it", async () => {
    const budgets = [
      { type: "spend", currency_code: "eur" },
      { type: "usage" },
      { type: "use_by_attribute", attribute: "customer_email" },
      { type: "spend_by_attribute", attribute: "customer_id", currency_code: "eur" },
    ]
    const all = await Promise.all(
      budgets.map((budget) => merchant.promotion({ limit: 5, budget: { ...budget, limit: 100 } }))
    )
    await buyWith(all, "system")
    const ofOneOrder = await Promise.all(all.map(usesOf))
    const order = await buyWith(all)
    const ofTwoOrders = await Promise.all(all.map(usesOf))
    expect(ofTwoOrders.map(({ code }) => code)).toEqual([2, 2, 2, 2])
    await merchant.edit(order, { quantity: 3 })

    await cancel(order)
    await orders.settleAgain(order)
    await orders.settleAgain(order)

    expect(await Promise.all(all.map(usesOf))).toEqual(ofOneOrder)
    expect(await orders.problemsOf(order)).toEqual([])
  })

  it("leaves a code used by an order that was paid before it was cancelled", async () => {
    const promotion = await merchant.promotion({ limit: 1 })
    const order = await buyWith(promotion)
    await store.simulator.control.approve(await orders.start(order, { method: "card" }))
    await pay.untilPaid(order)

    await cancel(order)
    await orders.settleAgain(order)

    expect(await usesOf(promotion)).toMatchObject({ code: 1 })
  })

  describe("when the process dies at Medusa's count of a code", () => {
    function dieOnce(when: "before" | "after", meanwhile?: () => Promise<unknown>) {
      const revertUsage = promotions().revertUsage.bind(promotions())
      jest.spyOn(promotions(), "revertUsage").mockImplementationOnce(async (...args) => {
        if (when === "after") await revertUsage(...args)
        await meanwhile?.()
        throw new Error("The process is gone")
      })
    }

    it.each(["before", "after"] as const)("gives it back once, if %s", async (when) => {
      const promotion = await merchant.promotion({ limit: 5 })
      await buyWith(promotion, "system")
      const [first, second] = [await buyWith(promotion), await buyWith(promotion)]
      dieOnce(when)

      await Promise.all([first, second].map(orders.abandon))
      for (const order of [first, second]) await orders.settleAgain(order)

      expect(await usesOf(promotion)).toMatchObject({ code: 1 })
      expect([await orders.problemsOf(first), await orders.problemsOf(second)]).toEqual([[], []])
    })

    it("says that it cannot tell, if another order has used the code since", async () => {
      const promotion = await merchant.promotion({ limit: 5 })
      const order = await buyWith(promotion)
      dieOnce("after", () => buyWith(promotion, "system"))

      await orders.abandon(order)
      await orders.settleAgain(order)

      expect(await usesOf(promotion)).toMatchObject({ code: 1 })
      expect(await orders.problemsOf(order)).toMatchObject([
        { kind: "credit_held", message: expect.stringMatching(`perhaps .*${promotion.code}`) },
      ])
    })
  })

  it("names a code that Medusa will not count down because it is switched off", async () => {
    const promotion = await merchant.promotion({ limit: 1 })
    const order = await buyWith(promotion)
    await store.admin.post(`/admin/promotions/${promotion.id}`, { status: "inactive" })

    await orders.abandon(order)

    expect(await orders.problemsOf(order)).toMatchObject([
      { kind: "credit_held", message: expect.stringContaining(promotion.code) },
    ])
  })

  it("names credit that only the store's own code can return, until that is dismissed", async () => {
    const order = await orders.place("card", (cart_id) =>
      store.container
        .resolve(Modules.CART)
        .createCreditLines([{ cart_id, amount: 10, reference: "points", reference_id: "pts_1" }])
    )
    await merchant.addCreditLine(order, 1)

    await orders.abandon(order)

    const [problem] = await orders.problemsOf(order)
    expect(problem).toMatchObject({
      kind: "credit_held",
      detail: { held: "10.00 EUR of credit (points pts_1)" },
      actions: ["dismiss"],
    })
    await pay.resolve(problem, { action: "dismiss", note: "Points returned" })
    await orders.settleAgain(order)
    expect(await orders.problemsOf(order)).toMatchObject([{ status: "resolved" }])
  })

  it("frees the stock of an order that the store's own code cancelled", async () => {
    const order = await store.shop.buy("card")
    const reservations = () =>
      store.sql(
        `select from reservation_item r join order_item i on i.item_id = r.line_item_id
          where i.order_id = $1 and r.deleted_at is null`,
        [order.orderId]
      )
    await store.container.resolve(Modules.ORDER).cancel(order.orderId)
    expect(await reservations()).toHaveLength(1)

    await orders.settleAgain(order)

    expect(await reservations()).toEqual([])
  })

  it("sells a gift card where no plugin issues it on placement", async () => {
    const order = await orders.place("card", await merchant.giftCardProduct())

    expect(await merchant.owed(order)).toBe(74.6)
  })
})
