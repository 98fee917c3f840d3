import { Modules } from "@medusajs/framework/utils"

import { PROVIDER_IDS } from "../../demo/store/fixtures"
import type { SibsUnpaidOrderListResponse } from "../../src/types/orders"
import { describeStore } from "../support"
import { merchantOf, type OfOrder } from "../support/merchant"
import { ordersOf } from "../support/orders"
import { paymentsOf, PHONE } from "../support/payments"

describeStore("Medusa's payment status", {}, (store) => {
  const pay = paymentsOf(store)
  const orders = ordersOf(store)
  const merchant = merchantOf(store)

  type Step = (order: OfOrder) => Promise<unknown>

  async function payReference(id: string) {
    await store.simulator.control.payReference(id)
    await pay.untilState(id, "paid")
  }
  const ok = async (reply: Promise<object>) => expect(await reply).toMatchObject({ status: 200 })

  const reference = () => pay.buy("multibanco", { total: 30 })
  const paid = () => pay.buyAndPay({ total: 30 })
  const held = () => orders.hold(30)
  async function draft() {
    const order = await merchant.draft()
    await merchant.convert(order)
    return order
  }

  const pays =
    (amount?: number): Step =>
    async (order) =>
      payReference((await orders.ask(order, { method: "multibanco", amount })).id)
  const paysOldReference: Step = async (order) =>
    payReference((await pay.attempts(order))[0].transaction_id ?? "")
  /** As a store's own renewal does, whose collection need not be of the order's total. */
  const paysCollectionOf20: Step = async (order) => {
    const token = await merchant.addSession(await merchant.addCollection(order, 20))
    await payReference(await orders.start({ token }, { method: "multibanco" }))
  }
  const refund =
    (amount: number): Step =>
    (order) =>
      ok(orders.move("refund", order, amount))
  const capture =
    (amount: number): Step =>
    (order) =>
      ok(orders.move("capture", order, amount))
  const edit =
    (change: object): Step =>
    (order) =>
      merchant.edit(order, change)
  const cancel: Step = (order) => ok(merchant.cancel(order))
  const release: Step = async (order) =>
    ok(store.admin.post(`/admin/sibs/transactions/${(await pay.attempts(order))[0].id}/release`))

  // Each story gives the status after every step.
  it.each<[string, () => Promise<OfOrder>, string, [Step, string][]]>([
    ["a reference that is never paid", reference, "awaiting", [[cancel, "canceled"]]],
    [
      "a payment, refunded in two parts",
      paid,
      "captured",
      [
        [refund(10), "partially_refunded"],
        [refund(20), "refunded"],
      ],
    ],
    ["a payment whose order is cancelled", paid, "captured", [[cancel, "refunded"]]],
    [
      "a payment whose order grows",
      paid,
      "captured",
      [
        [edit({ quantity: 2 }), "partially_captured"],
        [pays(), "captured"],
      ],
    ],
    [
      "an old reference that pays too much",
      reference,
      "awaiting",
      [
        [edit({ unit_price: 15 }), "awaiting"],
        [paysOldReference, "captured"],
        [refund(15), "partially_refunded"],
      ],
    ],
    [
      "an old reference that pays too little",
      reference,
      "awaiting",
      [
        [edit({ quantity: 2 }), "awaiting"],
        [paysOldReference, "partially_captured"],
      ],
    ],
    [
      "a collection for less than is owed",
      draft,
      "not_paid",
      [
        [paysCollectionOf20, "partially_captured"],
        [pays(), "captured"],
      ],
    ],
    [
      "a deposit, refunded in part",
      draft,
      "not_paid",
      [
        [pays(10), "partially_captured"],
        [refund(1), "partially_refunded"],
        [pays(), "partially_refunded"],
      ],
    ],
    [
      "a reference that was out while the deposit was refunded",
      draft,
      "not_paid",
      [
        [pays(10), "partially_captured"],
        [(order) => orders.ask(order, { method: "multibanco" }), "partially_captured"],
        [refund(1), "partially_refunded"],
        [paysOldReference, "partially_refunded"],
      ],
    ],
    [
      "a deposit, refunded in full",
      draft,
      "not_paid",
      [
        [pays(10), "partially_captured"],
        [refund(10), "refunded"],
      ],
    ],
    [
      "a deposit and its balance",
      draft,
      "not_paid",
      [
        [pays(10), "partially_captured"],
        [pays(), "captured"],
      ],
    ],
    [
      "a deposit whose order is edited",
      draft,
      "not_paid",
      [
        [pays(10), "partially_captured"],
        [edit({ quantity: 2 }), "partially_captured"],
        [pays(), "captured"],
      ],
    ],
    [
      "a payment whose order grows and shrinks again",
      paid,
      "captured",
      [
        [edit({ quantity: 2 }), "partially_captured"],
        [edit({ quantity: 1 }), "captured"],
        [refund(30), "refunded"],
      ],
    ],
    ["a hold that is released", held, "authorized", [[release, "canceled"]]],
    [
      "a hold, captured in two parts",
      held,
      "authorized",
      [
        [capture(10), "partially_captured"],
        [capture(20), "captured"],
      ],
    ],
    // While the rest is held, Medusa cannot tell a part refunded from all of it.
    [
      "a hold, captured and refunded in part",
      held,
      "authorized",
      [
        [capture(10), "partially_captured"],
        [refund(1), "refunded"],
        [release, "partially_refunded"],
      ],
    ],
  ])("follows %s", async (_story, begin, first, steps) => {
    const order = await begin()
    const seen: string[] = []
    for (const step of [undefined, ...steps.map(([one]) => one)]) {
      await step?.(order)
      await store.waitFor(async () => {
        const open = await store.sql("select from sibs_operation where finished_at is null")
        return open.length === 0
      })
      await pay.idle()
      seen.push(String((await store.admin.order(order.orderId)).payment_status))
    }
    expect(seen).toEqual([first, ...steps.map(([, status]) => status)])
  })

  async function standing(order: OfOrder) {
    await pay.idle()
    const { body } = await store.admin.get("/admin/sibs/orders")
    const listed = (body as SibsUnpaidOrderListResponse).orders
    return {
      status: (await store.admin.order(order.orderId)).payment_status,
      unpaid: listed.find(({ order_id }) => order_id === order.orderId)?.outstanding_amount,
      events: orders.events("sibs.order.paid", order).length,
    }
  }

  describe("an order that nobody has paid", () => {
    it("stays unpaid through a return that is called off, and owes nothing once one arrives", async () => {
      const order = await pay.buy("multibanco")
      const unpaid = { status: "awaiting", unpaid: 24.6, events: 0 }
      await merchant.ship(order)

      const first = await merchant.takeBack(order)
      await pay.untilState(order.id, "canceled")
      expect(await standing(order)).toEqual(unpaid)
      expect(await pay.view(order)).toMatchObject({ status: "closed" })
      await merchant.callOff(first)
      expect(await standing(order)).toEqual(unpaid)

      await merchant.receive(order, await merchant.takeBack(order))
      await pay.untilPaymentStatus(order, "canceled")
      expect(await standing(order)).toEqual({ status: "canceled", unpaid: undefined, events: 0 })
    })

    it("is not paid by losing its items, and is paid when it gets some and their money", async () => {
      const order = await pay.buy("multibanco")

      await merchant.edit(order, { quantity: 0 })

      await pay.untilState(order.id, "canceled")
      expect(await standing(order)).toEqual({ status: "canceled", unpaid: undefined, events: 0 })
      expect(await pay.view(order)).toMatchObject({ status: "closed" })
      await merchant.addItem(order)
      await pays()(order)
      await pay.untilPaid(order)
      expect(await standing(order)).toEqual({ status: "captured", unpaid: undefined, events: 1 })
    })
  })

  it("is not paid by its balance while SIBS has taken the deposit back", async () => {
    const order = await draft()
    const deposit = await orders.ask(order, { method: "mbway", phone: PHONE, amount: 10 })
    await store.simulator.control.approve(deposit.id)
    await pay.untilPaymentStatus(order, "partially_captured")
    await store.simulator.control.reverse(deposit.id)
    const problem = await pay.untilProblem(deposit.id, "reversed")

    await pays()(order)
    expect(await standing(order)).toMatchObject({ events: 0 })
    await ok(pay.resolve(problem, { action: "record", keep_debt: true }))
    expect(await standing(order)).toMatchObject({ unpaid: 10, events: 0 })

    await pays()(order)
    expect(await standing(order)).toMatchObject({ unpaid: undefined, events: 1 })
  })

  describe("a change that is called off", () => {
    it.each([
      ["an exchange", merchant.exchange],
      ["a claim", (order: OfOrder) => merchant.replace(order, 10)],
    ])("takes the reference for %s with it", async (_name, change) => {
      const order = await pay.buyAndPay()
      await merchant.ship(order)
      const path = await change(order)
      const { id } = await orders.ask(order, { method: "multibanco" })
      await pay.idle()

      await merchant.callOff(path)

      await pay.untilState(id, "canceled")
      expect(await standing(order)).toEqual({ status: "captured", unpaid: undefined, events: 1 })
    })

    it("does so too where the order still owes the rest", async () => {
      const order = await pay.buy("multibanco")
      await merchant.ship(order)
      const path = await merchant.exchange(order)
      const link = await orders.ask(order, { method: "multibanco" })
      await pay.idle()

      await merchant.callOff(path)

      await pay.untilState(link.id, "canceled")
      expect(await pay.view(link)).toMatchObject({ next_amount: 24.6 })
    })
  })

  it("says that a return has released a hold", async () => {
    await store.admin.post("/admin/sibs/settings", { capture: "manual" })
    const order = await store.shop.buy("card")
    await merchant.edit(order, { quantity: 2 })
    const { id } = await orders.ask(order, { method: "mbway", phone: PHONE })
    await store.admin.post("/admin/sibs/settings", { capture: "automatic" })
    await store.simulator.control.approve(id)
    await pay.untilPaymentStatus(order, "authorized")
    await merchant.ship(order)

    await merchant.takeBack(order, 1)

    expect((await pay.untilProblem(id, "hold_released")).message).toMatch(/return.*24\.60/)
  })

  describe("the provider", () => {
    const providers = async ({ orderId }: OfOrder) =>
      store.sql(
        `select s.provider_id as session, p.provider_id as payment, r.id is not null as has_request
           from payment_session s join order_payment_collection l using (payment_collection_id)
           left join payment p on p.payment_session_id = s.id
           left join sibs_payment_request r on r.payment_session_id = s.id and r.payment_id = p.id
          where l.order_id = $1`,
        [orderId]
      )
    const only = (id: string) => [{ session: id, payment: id, has_request: true }]

    it("is Multibanco where that pays a link", async () => {
      const order = await draft()

      await payReference(await orders.start(await orders.ask(order), { method: "multibanco" }))

      await pay.untilPaid(order)
      expect(await providers(order)).toEqual(only(PROVIDER_IDS.multibanco))
    })

    it("is MB WAY where that pays a card's checkout, also if the worker dies on the way", async () => {
      const order = await store.shop.buy("card")
      const id = await orders.start(order, { method: "mbway", phone: PHONE })
      const payments = store.container.resolve(Modules.PAYMENT)
      const remove = payments.deletePaymentSession.bind(payments)
      const dies = jest
        .spyOn(payments, "deletePaymentSession")
        .mockImplementationOnce(async (one) => {
          await remove(one)
          throw new Error("The process is gone")
        })

      await store.simulator.control.approve(id)
      await pay.untilPaid(order)
      await orders.settleAgain(order)

      dies.mockRestore()
      expect(await providers(order)).toEqual(only(PROVIDER_IDS.mbway))
      await ok(orders.move("refund", order, 24.6))
      expect(await orders.atSibs(id)).toMatchObject({ refundedCents: 2460 })
    })
  })
})
