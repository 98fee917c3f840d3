import { ChangeActionType, Modules } from "@medusajs/framework/utils"

import type { Reply } from "../../harness/clients/http"
import findMissedChanges from "../../src/jobs/sibs-missed-changes"
import { describeStore } from "../support"
import { merchantOf } from "../support/merchant"
import { paymentsOf, type Sale } from "../support/payments"

describeStore("records that a crash left in Medusa", {}, (store) => {
  const pay = paymentsOf(store)
  const ask = async (action: string, sale: Sale, amount: number) =>
    store.admin.post(`/admin/payments/${await pay.paymentId(sale)}/${action}`, { amount })

  /** What a process leaves that dies between Medusa's insert and its call to the provider. */
  async function insertRecord(table: "capture" | "refund", sale: Sale, amount: number) {
    const id = `${table.slice(0, 3)}_${sale.id}`
    await store.sql(
      `insert into ${table} (id, payment_id, amount, raw_amount, created_at, updated_at)
       values ($1, $2, $3, $4, now() - interval '55 seconds', now() - interval '55 seconds')`,
      [id, await pay.paymentId(sale), amount, { value: String(amount), precision: 20 }]
    )
    return id
  }

  /** Medusa's route had the order to itself then, and never gave it back. */
  async function dieInRoute(table: "capture" | "refund", sale: Sale, amount: number) {
    const id = await insertRecord(table, sale, amount)
    await store.sql(`update ${table} set created_by = 'user_1' where id = $1`, [id])
    await store.sql(
      "update sibs_payment_request set busy_until = now(), due_at = now() where order_id = $1",
      [sale.orderId]
    )
  }

  async function untilBooksAre(sale: Sale, books: object) {
    await store.waitFor(async () => {
      await pay.passTime(sale, "2 minutes")
      expect(await pay.books(sale)).toEqual(books)
      return true
    })
    await pay.idle()
  }

  async function buyAndHold() {
    await store.admin.post("/admin/sibs/settings", { capture: "manual" })
    const sale = await pay.buy("mbway", { total: 30 })
    await store.admin.post("/admin/sibs/settings", { capture: "automatic" })
    await store.simulator.control.approve(sale.id)
    await pay.untilPaymentStatus(sale, "authorized")
    return sale
  }

  /** The merchant is stopped, told which problem is in the way, and discards the record. */
  async function discardAfter(refusal: Reply, sale: Sale, code = "record_in_the_way") {
    const [problem] = await pay.problems(sale.id)
    expect(problem).toMatchObject({ kind: "unknown_record", status: "open" })
    expect(refusal).toMatchObject({
      status: 400,
      body: { code, message: expect.stringContaining(problem.id) },
    })
    expect((await pay.resolve(problem, { action: "discard" })).status).toBe(200)
  }

  it("asks about a capture that never reached SIBS, and then the hold can be taken", async () => {
    const sale = await buyAndHold()
    await dieInRoute("capture", sale, 30)
    await pay.idle()
    expect((await pay.books(sale)).captures).toEqual([30])

    await discardAfter(await ask("capture", sale, 30), sale)

    expect((await ask("capture", sale, 30)).status).toBe(200)
    expect(await pay.books(sale)).toEqual({ captures: [30], refunds: [], entries: [30] })
  })

  it("asks about a refund that never reached SIBS, also when another is asked for at once", async () => {
    const sale = await pay.buyAndPay({ total: 30 })
    await dieInRoute("refund", sale, 7)

    await discardAfter(await ask("refund", sale, 10), sale)

    expect((await ask("refund", sale, 10)).status).toBe(200)
    await untilBooksAre(sale, { captures: [30], refunds: [10], entries: [30, -10] })
    expect(await store.admin.order(sale.orderId)).toMatchObject({
      summary: { paid_total: 30, refunded_total: 10 },
      payment_collections: [{ refunded_amount: 10 }],
    })
  })

  it("does not let a cancellation take such a refund for money that has gone back", async () => {
    const sale = await pay.buyAndPay({ total: 30 })
    await insertRecord("refund", sale, 30)

    await discardAfter(await merchantOf(store).cancel(sale), sale)

    expect((await merchantOf(store).cancel(sale)).status).toBe(200)
    await untilBooksAre(sale, { captures: [30], refunds: [30], entries: [30, -30] })
  })

  const openChanges = ({ orderId }: Sale) =>
    store.sql("select from order_change where order_id = $1 and status = 'pending'", [orderId])
  const ageChanges = () =>
    store.sql("update order_change set created_at = now() - interval '1 minute'")

  it("asks about a credit line that somebody else left open, and cancels it only when told", async () => {
    const sale = await pay.buyAndPay({ total: 30 })
    const orders = store.container.resolve(Modules.ORDER)
    const order_id = sale.orderId
    const { id, version } = await orders.createOrderChange({ order_id, change_type: "credit_line" })
    const action = ChangeActionType.CREDIT_LINE_ADD
    await orders.addOrderAction({ order_id, order_change_id: id, version, action, amount: 4 })
    await ageChanges()

    const refusal = await ask("refund", sale, 10)
    expect(await openChanges(sale)).toHaveLength(1)
    expect(await pay.problems(sale.id)).toMatchObject([
      { detail: { amount: 4 }, actions: ["discard"] },
    ])
    await discardAfter(refusal, sale, "credit_line_open")

    expect(await openChanges(sale)).toHaveLength(0)
    expect((await ask("refund", sale, 10)).status).toBe(200)
  })

  it("cancels a credit line of its own that was cut short, and writes it again", async () => {
    const sale = await pay.buyAndPay({ total: 30 })
    const spy = jest
      .spyOn(store.container.resolve(Modules.ORDER), "confirmOrderChange")
      .mockRejectedValueOnce(new Error("The process died."))
    const refund = { kind: "refund", amount: 5, note: "Made in the Backoffice" }
    await store.admin.post(`/admin/sibs/transactions/${sale.id}/record`, refund)
    spy.mockRestore()
    expect(await openChanges(sale)).toHaveLength(1)

    await ageChanges()
    await pay.skipBackoffs()

    await untilBooksAre(sale, { captures: [30], refunds: [5], entries: [30, -5] })
    expect(await openChanges(sale)).toHaveLength(0)
    expect(await pay.problems(sale.id)).toEqual([])
  })

  it("enters a late capture once, although it is asked for again just then", async () => {
    const sale = await buyAndHold()
    const orders = store.container.resolve(Modules.ORDER)
    const add = orders.addOrderTransactions.bind(orders)
    let again: number | undefined
    const spy = jest.spyOn(orders, "addOrderTransactions").mockImplementationOnce(async (entry) => {
      again = (await ask("capture", sale, 30)).status
      return add(entry)
    })
    await store.simulator.control.addFault({ call: "capture", effect: "pending", times: 1 })
    expect((await ask("capture", sale, 30)).status).toBe(400)

    const atSibs = await store.simulator.control.findTransaction(sale.id)
    await store.simulator.control.settleOperation(String(atSibs?.operations[0].id))
    await store.waitFor(() => again).finally(() => spy.mockRestore())
    await pay.idle()

    expect(await pay.books(sale)).toEqual({ captures: [30], refunds: [], entries: [30] })
    expect(again).toBe(400)
  })

  it("finds, unasked, a capture and a refund that no route wrote, and asks about them", async () => {
    const [held, paid] = [await buyAndHold(), await pay.buyAndPay({ total: 30 })]
    await insertRecord("capture", held, 30)
    await insertRecord("refund", paid, 7)

    await findMissedChanges()
    await pay.idle()

    for (const sale of [held, paid]) {
      expect(await pay.problems(sale.id)).toMatchObject([{ kind: "unknown_record" }])
    }
    expect(await pay.books(held)).toEqual({ captures: [30], refunds: [], entries: [] })
    expect(await pay.books(paid)).toEqual({ captures: [30], refunds: [7], entries: [30] })
  })

  it("lists the money on an order whose cancellation was never announced, and leaves others be", async () => {
    const [canceled, other] = [await pay.buyAndPay({ total: 30 }), await pay.buyAndPay()]
    const lastLookAtOther = () =>
      store.sql("select updated_at from sibs_payment_request where order_id = $1", [other.orderId])
    const before = await lastLookAtOther()
    await store.container.resolve(Modules.ORDER).cancel(canceled.orderId)

    await findMissedChanges()
    await pay.idle()

    expect(await pay.problems(canceled.id)).toMatchObject([
      { kind: "refund_failed", status: "open", detail: { amount: 30 } },
    ])
    expect(await lastLookAtOther()).toEqual(before)
  })

  it("removes the order transaction of a refund that Medusa has dropped", async () => {
    const sale = await pay.buyAndPay({ total: 30 })
    const dropped = await insertRecord("refund", sale, 10)
    await store.sql("update refund set deleted_at = now() where id = $1", [dropped])
    await store.container.resolve(Modules.ORDER).addOrderTransactions({
      order_id: sale.orderId,
      amount: -10,
      currency_code: "eur",
      reference: "refund",
      reference_id: dropped,
    })

    await store.sql("update sibs_payment_request set due_at = now() where token = $1", [sale.token])

    await untilBooksAre(sale, { captures: [30], refunds: [], entries: [30] })
    const { summary } = await store.admin.order(sale.orderId)
    expect(summary).toMatchObject({ paid_total: 30, refunded_total: 0 })
  })

  it("recounts a summary that missed the payment, as when the order changes during it", async () => {
    const sale = await pay.buyAndPay({ total: 30 })
    await merchantOf(store).edit(sale, { quantity: 2 })
    await pay.idle()
    const unpaid = Object.entries({ paid_total: 0, transaction_total: 0, pending_difference: 60 })
    const totals = unpaid.flatMap(([name, value]) => [
      [name, value],
      [`raw_${name}`, { value: String(value), precision: 20 }],
    ])
    await store.sql(
      "update order_summary set totals = totals || $2 where order_id = $1 and version = 2",
      [sale.orderId, Object.fromEntries(totals)]
    )

    await store.sql("update sibs_payment_request set due_at = now() where token = $1", [sale.token])
    await pay.idle()

    const { summary } = await store.admin.order(sale.orderId)
    expect(summary).toMatchObject({ paid_total: 30, transaction_total: 30, pending_difference: 30 })
  })

  it("cancels an unpaid order although an earlier cancellation died halfway", async () => {
    const sale = await pay.buy("mbway", { total: 30 })
    await store.container
      .resolve(Modules.ORDER)
      .createOrderChange({ order_id: sale.orderId, change_type: "credit_line" })
    await ageChanges()
    await store.simulator.control.decline(sale.id)
    await pay.untilState(sale.id, "declined")

    await pay.passTime(sale, "1 hour")

    await pay.untilCanceled(sale)
  })
})
