import { describeStore } from "../support"
import { merchantOf, type OfOrder } from "../support/merchant"
import { ordersOf } from "../support/orders"
import { paymentsOf } from "../support/payments"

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
})
