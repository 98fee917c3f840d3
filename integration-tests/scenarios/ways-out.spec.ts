import { z } from "@medusajs/framework/zod"

import { bodyOf } from "../../harness/clients/http"
import type { SibsProblem } from "../../src/types/problems"
import { describeStore } from "../support"
import { merchantOf } from "../support/merchant"
import { ordersOf } from "../support/orders"
import { paymentsOf, PHONE, type Sale } from "../support/payments"

describeStore("what a problem says, and its ways out", {}, (store) => {
  const pay = paymentsOf(store)
  const merchant = merchantOf(store)
  const orders = ordersOf(store)
  const spg = () => store.simulator.control
  const setCapture = (capture: string) => store.admin.post("/admin/sibs/settings", { capture })

  afterEach(async () => {
    await spg().clearFaults()
    await spg().configure({ statusFindsOperations: true })
    await setCapture("automatic")
  })

  /** Takes a way out, and sees that no problem comes back when SIBS is asked again. */
  async function leave(problem: SibsProblem, action: string, more: object = {}): Promise<void> {
    const id = problem.transaction_id ?? ""
    await bodyOf(pay.resolve(problem, { action, note: "Seen to", ...more }), z.unknown())
    await pay.check(id)
    await pay.idle()
    expect((await pay.problems(id)).filter(({ status }) => status === "open")).toEqual([])
  }

  /** A push that is approved after `meanwhile`. */
  async function approveAfter(meanwhile: (sale: Sale) => Promise<unknown>): Promise<string> {
    const sale = await pay.buy("mbway")
    await meanwhile(sale)
    await spg().approve(sale.id)
    return sale.id
  }

  const STRAYS = {
    paid_after_cancel: () => approveAfter(merchant.cancel),
    paid_twice: () => approveAfter(orders.payElsewhere),
    amount_mismatch: () => approveAfter(({ id }) => spg().overrideStatus(id, { terminalId: 4242 })),
    paid_without_order: async () => (await spg().createForeignPayment({ amountCents: 2460 })).id,
  }
  const KEPT = { refundedCents: 0, releasedCents: 0 }

  it.each([
    ["paid_twice", "automatic", "refund", /24.60 EUR was paid/, { refundedCents: 2460 }],
    ["paid_twice", "manual", "refund", /24.60 EUR is held/, { releasedCents: 2460 }],
    ["paid_twice", "automatic", "dismiss", /already paid/, KEPT],
    ["paid_after_cancel", "manual", "refund", /24.60 EUR is held/, { releasedCents: 2460 }],
    ["amount_mismatch", "automatic", "refund", /24.60 EUR/, { refundedCents: 2460 }],
    ["amount_mismatch", "manual", "refund", /24.60 EUR/, { releasedCents: 2460 }],
    ["amount_mismatch", "automatic", "dismiss", /not marked paid/, KEPT],
    ["paid_without_order", "automatic", "refund", /24.60 EUR/, { refundedCents: 2460 }],
    ["paid_without_order", "automatic", "dismiss", /no order/, KEPT],
  ] as const)("%s with %s capture takes '%s'", async (kind, capture, action, text, atSibs) => {
    await setCapture(capture)
    const id = await STRAYS[kind]()
    const problem = await pay.untilProblem(id, kind)
    expect(problem.message).toMatch(text)

    await leave(problem, action)

    expect(await orders.atSibs(id)).toMatchObject({ ...KEPT, ...atSibs })
  })

  it.each([
    ["paid_twice", "manual", "authorized"],
    ["paid_without_order", "automatic", "captured"],
  ] as const)("%s with %s capture is attached to a draft", async (kind, capture, status) => {
    await setCapture(capture)
    const id = await STRAYS[kind]()
    const draft = await merchant.draft()

    await leave(await pay.untilProblem(id, kind), "attach", { order_id: draft.orderId })

    await merchant.convert(draft)
    await pay.untilPaymentStatus(draft, status)
    if (status === "authorized") await orders.move("capture", draft)
    expect((await orders.move("refund", draft, 1)).status).toBe(200)
    expect(await orders.atSibs(id)).toMatchObject({ capturedCents: 2460, refundedCents: 100 })
  })

  it("overpaid keeps the surplus on the order when it is dismissed", async () => {
    const id = await approveAfter((sale) => merchant.addCreditLine(sale, 10))
    const problem = await pay.untilProblem(id, "overpaid")

    await leave(problem, "dismiss")

    expect(await merchant.owed({ orderId: problem.order_id ?? "" })).toBe(-10)
  })

  it("overpaid on a hold goes away when the merchant does as it says", async () => {
    await setCapture("manual")
    const id = await approveAfter((sale) => merchant.addCreditLine(sale, 10))
    const problem = await pay.untilProblem(id, "overpaid")
    const order = { orderId: problem.order_id ?? "" }
    expect(problem.message).toMatch(/hold is 10.00 EUR more/)

    await orders.move("capture", order, 14.6)
    await store.admin.post(`/admin/sibs/transactions/${id}/release`)

    await pay.untilProblem(id, "overpaid", "resolved")
    await pay.untilPaid(order)
    expect(await orders.atSibs(id)).toMatchObject({ capturedCents: 1460, releasedCents: 1000 })
  })

  it("overpaid follows the order, and refunds only what is still over", async () => {
    const id = await approveAfter((sale) => merchant.addCreditLine(sale, 10))
    const problem = await pay.untilProblem(id, "overpaid")
    await orders.move("refund", { orderId: problem.order_id ?? "" }, 4)
    await store.waitFor(async () => (await pay.problems(id))[0].detail.amount === 6)
    await store.waitFor(
      () => store.events.named("sibs.payment.refunded", { transaction_id: id })[0]
    )

    await leave(problem, "refund")

    expect(await orders.atSibs(id)).toMatchObject({ refundedCents: 1000 })
  })

  it("amount_mismatch after an edit names what is owed, whatever was paid before", async () => {
    const sale = await store.shop.buy("card")
    await spg().approve((await orders.ask(sale, { method: "mbway", phone: PHONE, amount: 10 })).id)
    await pay.untilPaymentStatus(sale, "partially_captured")
    const { id } = await orders.ask(sale, { method: "mbway", phone: PHONE })
    await merchant.edit(sale, { quantity: 2 })
    await spg().approve(id)
    const problem = await pay.untilProblem(id, "amount_mismatch")
    expect(problem.message).toMatch(/paid 14.60 EUR.* owed 39.20 EUR/)

    await leave(problem, "dismiss")

    expect(await orders.widget(sale)).toMatchObject({ order: { outstanding_amount: 24.6 } })
  })

  it("hold_released leaves the order owing when it is dismissed", async () => {
    const sale = await orders.hold(30)
    await merchant.edit(sale, { unit_price: 45 })
    const problem = await pay.untilProblem(sale.id, "hold_released")
    expect(problem.message).toMatch(/hold of 30.00 EUR.* owes 45.00 EUR/)

    await leave(problem, "dismiss")

    expect(await orders.widget(sale)).toMatchObject({ order: { outstanding_amount: 45 } })
  })

  it.each([
    ["status_conflict", "retry"],
    ["status_conflict", "dismiss"],
    ["unresolved", "retry"],
    ["unresolved", "dismiss"],
  ] as const)("%s lets its order end on '%s'", async (kind, action) => {
    const sale = await pay.buy("mbway")
    const paymentStatus = kind === "unresolved" ? "InProcessing" : "Declined"
    await spg().overrideStatus(sale.id, { paymentStatus })
    await spg().approve(sale.id, kind === "unresolved" ? { webhook: "drop" } : {})
    if (kind === "unresolved") await pay.passTime(sale, "8 days")
    const problem = await pay.untilProblem(sale.id, kind)
    if (action === "retry") await spg().restoreStatus(sale.id)

    await leave(problem, action)

    if (action === "retry") return pay.untilPaid(sale)
    await orders.abandon(sale)
  })

  it("apply_failed says that SIBS has the money, which a dismissal does not lose", async () => {
    const sale = await pay.buy("mbway")
    const allow = await pay.refuseInserts("order_transaction", `order_id = '${sale.orderId}'`)
    await spg().approve(sale.id)
    await store.waitFor(async () => {
      await orders.settleAgain(sale)
      return (await pay.problems(sale.id))[0]
    })
    const problem = await pay.untilProblem(sale.id, "apply_failed")
    expect(problem.message).toMatch(/SIBS took 24.60 EUR/)

    await pay.resolve(problem, { action: "dismiss", note: "Seen to" })
    await allow()
    await orders.settleAgain(sale)

    expect(await pay.books(sale)).toMatchObject({ entries: [24.6] })
  })

  it("operation_unconfirmed is answered by SIBS on a retry", async () => {
    const sale = await pay.buyAndPay()
    await spg().configure({ statusFindsOperations: false })
    await spg().addFault({ call: "webhook", effect: "drop" })
    await spg().addFault({ call: "refund", effect: "lose-reply", times: 1 })
    await orders.move("refund", sale, 10)
    const problem = await pay.untilProblem(sale.id, "operation_unconfirmed")
    expect(problem.message).toMatch(/refund of 10.00 EUR/)
    await spg().configure({ statusFindsOperations: true })

    await leave(problem, "retry")

    expect(await orders.atSibs(sale.id)).toMatchObject({ refundedCents: 1000 })
    expect(await pay.books(sale)).toMatchObject({ entries: [24.6, -10] })
  })

  it.each([
    ["refund", () => pay.buyAndPay(), /did not refund 24.60 EUR/],
    ["cancellation", () => orders.hold(30), /did not release a hold of 30.00 EUR/],
  ] as const)("refund_failed of a %s sends nothing once dismissed", async (call, buy, text) => {
    const sale = await buy()
    await spg().addFault({ call, effect: "refuse", code: "E0119", times: 1 })
    await merchant.cancel(sale)
    const problem = await pay.untilProblem(sale.id, "refund_failed")
    expect(problem.message).toMatch(text)

    await leave(problem, "dismiss")

    expect(await orders.atSibs(sale.id)).toMatchObject(KEPT)
  })

  it.each([
    [
      "changed_at_sibs",
      (id: string) =>
        spg().backoffice(id, { kind: "refund", amountCents: 1000, namesOriginal: true }),
    ],
    ["reversed", (id: string) => spg().reverse(id)],
  ])("%s leaves the order as it is when dismissed", async (kind, change) => {
    const sale = await pay.buyAndPay()
    await change(sale.id)

    await leave(await pay.untilProblem(sale.id, kind), "dismiss")

    expect(await pay.books(sale)).toEqual({ captures: [24.6], refunds: [], entries: [24.6] })
  })
})
