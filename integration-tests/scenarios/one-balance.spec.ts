import hourlyJob from "../../src/jobs/sibs-missed-changes"
import { Migration20261224000200 } from "../../src/modules/sibs/migrations/Migration20261224000200"
import { Migration20261225000200 } from "../../src/modules/sibs/migrations/Migration20261225000200"
import type { SibsMovement } from "../../src/types"
import type { SibsProblem } from "../../src/types/problems"
import type { SibsStatisticsResponse } from "../../src/types/statistics"
import { describeStore } from "../support"
import { AdminApi } from "../support/admin-api"
import { merchantOf } from "../support/merchant"
import { ordersOf } from "../support/orders"
import { payFirstOf } from "../support/pay-first"
import { paymentsOf, type Sale } from "../support/payments"

describeStore("a payment's balance", {}, (store) => {
  const pay = paymentsOf(store)
  const merchant = merchantOf(store)
  const orders = ordersOf(store)
  const first = payFirstOf(store)
  const spg = () => store.simulator.control

  const openOf = async ({ id }: Pick<Sale, "id">) =>
    (await pay.problems(id)).filter(({ status }) => status === "open")
  const lastAtSibs = async ({ id }: Pick<Sale, "id">) =>
    (await orders.atSibs(id))?.operations.at(-1)?.id ?? ""
  const refundedAtSibs = async ({ id }: Sale) => (await orders.atSibs(id))?.refundedCents
  const recordByHand = ({ id }: Sale, amount: number) =>
    store.admin.post(`/admin/sibs/transactions/${id}/record`, {
      kind: "refund",
      amount,
      note: "Seen",
    })

  async function unnamed(): Promise<SibsProblem[]> {
    const { body } = await store.admin.get("/admin/sibs/problems?kind=changed_at_sibs&status=open")
    return (body as { problems: SibsProblem[] }).problems.filter(({ detail }) => detail.likely)
  }
  const untilUnnamed = () => store.waitFor(async () => (await unnamed())[0])

  async function untilFinished(): Promise<void> {
    const unfinished = "select from sibs_operation where finished_at is null"
    await store.waitFor(async () => (await store.sql(unfinished)).length === 0)
    await pay.idle()
  }

  /** Medusa never shows it. */
  async function failLate(sale: Sale, amount: number): Promise<void> {
    await spg().addFault({ call: "refund", effect: "pending", times: 1 })
    await orders.move("refund", sale, amount)
    await spg().settleOperation(await lastAtSibs(sale), { declineCode: "E0119" })
    await untilFinished()
  }

  /** Medusa shows it, and then SIBS goes back on it. */
  async function deny(
    kind: "capture" | "refund",
    sale: Sale,
    amount: number
  ): Promise<SibsProblem> {
    await orders.move(kind, sale, amount)
    await untilFinished()
    await spg().reverse(await lastAtSibs(sale))
    return pay.untilProblem(sale.id, "reversed")
  }

  async function reverse(sale: Sale): Promise<SibsProblem> {
    await spg().reverse(sale.id)
    return store.waitFor(async () =>
      (await openOf(sale)).find(({ variant }) => variant === "reversed")
    )
  }

  afterEach(async () => {
    await spg().clearFaults()
    await spg().configure({ statusFindsOperations: true })
    for (const problem of await unnamed()) {
      await pay.resolve(problem, { action: "dismiss", note: "Seen" })
    }
  })

  describe("with a Backoffice refund that names no payment", () => {
    it.each(["before", "after"])(
      "lists it, though the same sum is recorded on another order %s it",
      async (when) => {
        const [one, other] = [await pay.buyAndPay(), await pay.buyAndPay()]
        if (when === "before") await recordByHand(one, 9.9)
        await spg().backoffice(other.id, { kind: "refund", amountCents: 990 })
        const problem = await untilUnnamed()
        if (when === "after") await recordByHand(one, 9.9)

        expect(await unnamed()).toMatchObject([{ id: problem.id, detail: { likely: [] } }])
        expect(problem.message).not.toContain("#")
        await pay.resolve(problem, { action: "record", order_id: other.orderId })
        for (const sale of [one, other]) {
          expect(await pay.books(sale)).toMatchObject({ refunds: [9.9] })
        }
      }
    )

    it("counts it once where the merchant says that it is the one which they recorded", async () => {
      const sale = await pay.buyAndPay()
      await spg().backoffice(sale.id, { kind: "refund", amountCents: 700, webhook: "hold" })
      await recordByHand(sale, 7)
      await spg().releaseWebhooks()

      const reply = await pay.resolve(await untilUnnamed(), {
        action: "record",
        transaction_id: sale.id,
      })
      expect(reply.body).toMatchObject({ problem: { resolution: "recorded" } })
      expect(await pay.books(sale)).toMatchObject({ refunds: [7] })
    })

    it("refuses a paid cart's refund, and changes nothing but a note that links to it", async () => {
      const other = await pay.buyAndPay()
      const basket = await first.push()
      await store.sql("update cart_line_item set quantity = 2 where cart_id = $1", [basket.cartId])
      await spg().approve(basket.id)
      const stuck = await pay.untilProblem(basket.id, "paid_without_order")
      await spg().backoffice(other.id, { kind: "refund" })
      const inTheWay = await untilUnnamed()

      const replies = [await pay.resolve(stuck, { action: "refund" })]
      await pay.resolve(inTheWay, { action: "record", transaction_id: other.id })
      await spg().addFault({ call: "refund", effect: "refuse", code: "E0119" })
      replies.push(await pay.resolve(stuck, { action: "refund" }))
      replies.push(await pay.resolve(stuck, { action: "retry" }))

      const codes = ["changed_at_sibs", "operation_refused", "cart_not_completed"]
      expect(replies).toMatchObject(codes.map((code) => ({ status: 400, body: { code } })))
      const [problem, ...others] = await pay.problems(basket.id)
      expect([problem, others]).toMatchObject([{ id: stuck.id, status: "open", log: [] }, []])
      expect(problem.refusals.map(({ refusal }) => refusal.code)).toEqual(codes)
      expect(problem.refusals[0].refusal.details).toEqual({ problem_id: inTheWay.id })
      expect(await pay.view(basket)).toMatchObject({ status: "review", methods: [] })
    })
  })

  it("lists a second Backoffice refund of the sum that was recorded earlier", async () => {
    const sale = await pay.buyAndPay()
    await recordByHand(sale, 5)
    await store.sql("update sibs_operation set created_at = created_at - interval '1 minute'")
    await spg().backoffice(sale.id, { kind: "refund", amountCents: 500, namesOriginal: true })
    await pay.resolve(await pay.untilProblem(sale.id, "changed_at_sibs"), { action: "record" })
    expect(await pay.books(sale)).toMatchObject({ refunds: [5, 5] })
  })

  it.each([
    ["takes a refund of the same sum for the first one's retry", [10, 10], [10], []],
    ["keeps refunds of other sums apart, and one retry closes one", [10, 5], [5, 10], [10]],
  ])("%s", async (_name, asked, listed, left) => {
    const sale = await pay.buyAndPay()
    for (const amount of asked) await failLate(sale, amount)
    const amounts = async () => (await openOf(sale)).map(({ detail }) => detail.amount)
    expect(await amounts()).toEqual(listed)

    await pay.resolve((await openOf(sale))[0], { action: "retry" })
    expect([await amounts(), await refundedAtSibs(sale)]).toEqual([left, listed[0] * 100])
  })

  it("takes the refund of a surplus for the retry of one that failed", async () => {
    const sale = await pay.buy("mbway")
    await merchant.addCreditLine(sale, 5)
    await spg().approve(sale.id)
    const overpaid = await pay.untilProblem(sale.id, "overpaid")
    await failLate(sale, 5)
    expect(await openOf(sale)).toHaveLength(2)

    await pay.resolve(overpaid, { action: "refund" })
    expect([await openOf(sale), await refundedAtSibs(sale)]).toEqual([[], 500])
  })

  it("lists stray money once, however many of its refunds fail", async () => {
    const stray = await spg().createForeignPayment({ amountCents: 700 })
    const problem = await pay.untilProblem(stray.id, "paid_without_order")
    await spg().addFault({ call: "refund", effect: "pending", times: 1 })
    await pay.resolve(problem, { action: "refund" })
    await spg().settleOperation(await lastAtSibs(stray), { declineCode: "E0119" })
    await untilFinished()
    await pay.resolve(problem, { action: "refund" })
    await spg().reverse(await lastAtSibs(stray))

    const failed = await pay.untilProblem(stray.id, "refund_failed")
    await pay.resolve(failed, { action: "dismiss", note: "Paid by transfer" })
    expect(await openOf(stray)).toEqual([])
  })

  it("still owes a part of stray money that SIBS denies, after the shop has kept the rest", async () => {
    const stray = await spg().createForeignPayment({ amountCents: 700 })
    const problem = await pay.untilProblem(stray.id, "paid_without_order")
    await pay.resolve(problem, { action: "refund", amount: 2 })
    await pay.resolve(problem, { action: "dismiss", note: "The rest is a fee" })
    await spg().reverse(await lastAtSibs(stray))

    const failed = await pay.untilProblem(stray.id, "refund_failed")
    await pay.resolve(failed, { action: "retry", expected_amount: 2 })
    expect([await openOf(stray), await refundedAtSibs(stray)]).toEqual([[], 200])
  })

  it("makes no order of a cart whose refund SIBS refuses and then makes", async () => {
    const basket = await first.push()
    const setQuantity = (quantity: number) =>
      store.sql("update cart_line_item set quantity = $2 where cart_id = $1", [
        basket.cartId,
        quantity,
      ])
    await setQuantity(2)
    await spg().approve(basket.id)
    const problem = await pay.untilProblem(basket.id, "paid_without_order")
    await spg().addFault({
      call: "refund",
      effect: "http",
      status: 400,
      code: "E0119",
      afterActing: true,
    })
    expect((await pay.resolve(problem, { action: "refund" })).status).toBe(400)
    await setQuantity(1)

    await pay.untilProblem(basket.id, "paid_without_order", "resolved")
    await pay.idle()
    expect(await first.ordersOf(basket)).toEqual([])
  })

  it("records no refund of money that has yet to reach its order", async () => {
    const sale = await pay.buy("mbway")
    const allow = await pay.refuseInserts("payment", "amount = 24.6")
    await spg().approve(sale.id)
    await pay.untilState(sale.id, "paid")
    const reply = await recordByHand(sale, 5).finally(allow)

    expect(reply.body).toMatchObject({ code: "payment_not_on_order" })
    await orders.settleAgain(sale)
    await pay.untilPaid(sale)
  })

  it("sends one refund when Retry is pressed twice at once, and none of another sum", async () => {
    const sale = await pay.buyAndPay()
    await failLate(sale, 10)
    const [problem] = await openOf(sale)
    const retry = (expected_amount: number) =>
      pay.resolve(problem, { action: "retry", expected_amount })

    expect((await retry(12)).body).toMatchObject({ code: "amount_changed" })
    const replies = await Promise.all([retry(10), retry(10)])
    await untilFinished()
    expect(replies.map(({ status }) => status).sort()).toEqual([200, 400])
    expect([await refundedAtSibs(sale), await openOf(sale)]).toEqual([1000, []])
  })

  it("shows a denied capture as nothing taken, in the list, the export and the statistics", async () => {
    async function paidToday() {
      const { statistics } = (await store.admin.get("/admin/sibs/statistics"))
        .body as SibsStatisticsResponse
      const cents = (amounts: number[]) =>
        amounts.reduce((sum, one) => sum + Math.round(one * 100), 0)
      return {
        paid: cents(statistics.tallies.map((tally) => tally.paid_amount)),
        taken: cents(statistics.money.map((row) => row.taken_amount)),
        returned: cents(statistics.money.map((row) => row.returned_amount)),
        awaited: cents(statistics.money.map((row) => row.awaited_amount)),
      }
    }
    const before = await paidToday()
    const sale = await orders.hold(42)
    expect(await paidToday()).toMatchObject({ taken: before.taken, awaited: before.awaited + 4200 })
    await deny("capture", sale, 42)

    expect(await pay.transaction(sale.id)).toMatchObject({ captured_amount: 0, refunded_amount: 0 })
    const url = `${store.admin.url}/admin/sibs/transactions/export?transaction_id=${sale.id}`
    expect(await (await fetch(url, { headers: store.admin.headers })).text()).toContain(
      ";42,00;0,00;0,00;"
    )
    expect(await paidToday()).toEqual(before)
  })

  it("announces what was taken of a hold, not what was held", async () => {
    const sale = await orders.hold(30)
    await orders.move("capture", sale, 10)
    await store.admin.post(`/admin/sibs/transactions/${sale.id}/release`, { expected_amount: 20 })
    expect(await store.waitFor(() => orders.events("sibs.payment.paid", sale)[0])).toMatchObject({
      amount: 10,
    })
  })

  describe("when SIBS reverses the payment", () => {
    it("shows all of it gone back, also the refund that it had denied", async () => {
      const sale = await pay.buyAndPay()
      await deny("refund", sale, 10)
      await pay.resolve(await reverse(sale), { action: "record" })

      expect(await pay.books(sale)).toMatchObject({
        refunds: [10, 14.6],
        entries: [24.6, -10, -14.6],
      })
      expect(await openOf(sale)).toEqual([])
    })

    it("undoes both what was captured and what is still held", async () => {
      const sale = await orders.hold(30)
      await orders.move("capture", sale, 10)
      await untilFinished()
      await pay.resolve(await reverse(sale), { action: "record" })

      expect(await pay.books(sale)).toMatchObject({ entries: [10, -10] })
      expect(await orders.widget(sale)).toMatchObject({
        order: { held: [], outstanding_amount: 20 },
      })
      expect(await openOf(sale)).toEqual([])
    })

    it.each([
      [true, 24.6],
      [undefined, 0],
    ])("with keep_debt %s, leaves the order owing %d", async (keep_debt, outstanding_amount) => {
      const sale = await pay.buyAndPay()
      await pay.resolve(await reverse(sale), { action: "record", keep_debt })
      expect(await orders.widget(sale)).toMatchObject({ order: { outstanding_amount } })
      expect((await orders.request(sale)).status).toBe(keep_debt ? 200 : 400)
    })
  })

  it("keeps the debt of a chargeback that is recorded by hand", async () => {
    const sale = await pay.buyAndPay()
    const chargeback = { kind: "refund", amount: 10, note: "Chargeback", keep_debt: true }
    await store.admin.post(`/admin/sibs/transactions/${sale.id}/record`, chargeback)
    expect(await orders.widget(sale)).toMatchObject({ order: { outstanding_amount: 10 } })
  })

  it("announces a problem that opens again, and rings the bell again", async () => {
    const sale = await pay.buyAndPay()
    await spg().configure({ statusFindsOperations: false })
    await spg().addFault({ call: "refund", effect: "lose-reply", times: 1 })
    await spg().addFault({ call: "webhook", effect: "drop", times: 1 })
    await orders.move("refund", sale, 10)
    const problem = await pay.untilProblem(sale.id, "operation_unconfirmed")
    await pay.resolve(problem, { action: "confirm", outcome: "failed" })
    await spg().sendWebhookFor(await lastAtSibs(sale))

    await pay.untilProblem(sale.id, "operation_unconfirmed")
    const opened = () => store.events.named("sibs.problem.opened", { id: problem.id })
    const rung =
      "select from notification where channel = 'feed' and idempotency_key like '%' || $1 || '%'"
    await store.waitFor(async () => (await store.sql(rung, [problem.id])).length === 2)
    expect(opened()).toMatchObject([{}, { reopened_at: expect.any(String) }])

    await pay.resolve(problem, { action: "confirm", outcome: "succeeded" })
    expect([await openOf(sale), (await pay.books(sale)).refunds]).toEqual([[], [10]])
  })

  it("asks the merchant to look when SIBS has less left to refund than we know of", async () => {
    const sale = await pay.buyAndPay()
    await spg().backoffice(sale.id, { kind: "refund", amountCents: 2000, webhook: "drop" })
    expect((await orders.move("refund", sale, 10)).status).toBe(400)
    const problem = await pay.untilProblem(sale.id, "changed_at_sibs")

    expect((await pay.resolve(problem, { action: "record" })).body).toMatchObject({
      code: "amount_required",
    })
    await pay.resolve(problem, { action: "record", amount: 20 })
    expect([await openOf(sale), (await pay.books(sale)).refunds]).toEqual([[], [20]])
  })

  it("fills what it needs from the problems of 0.2.0, which then stay as they were", async () => {
    const [reversed, failed, retried] = [
      await pay.buyAndPay(),
      await pay.buyAndPay(),
      await pay.buyAndPay(),
    ]
    const sales = [reversed, failed, retried]
    await reverse(reversed)
    await failLate(failed, 10)
    await failLate(retried, 10)
    await pay.resolve((await openOf(retried))[0], { action: "retry" })
    await pay.idle()
    const own = "(select id from sibs_transaction where spg_transaction_id = any($1))"
    const ids = [sales.map(({ id }) => id)]
    const read = async () => [
      await store.sql(
        `select reversed_at is null as stands, reversed_as from sibs_transaction where id in ${own} order by id`,
        ids
      ),
      await store.sql(
        `select denied_at is null as stands, replaces_id from sibs_operation where transaction_id in ${own} order by id`,
        ids
      ),
      await Promise.all(sales.map(({ id }) => pay.problems(id))),
    ]
    const before = await read()

    await store.sql(
      `update sibs_transaction set reversed_at = null, reversed_as = null where id in ${own}`,
      ids
    )
    await store.sql(
      `update sibs_operation set denied_at = null, replaces_id = null where transaction_id in ${own}`,
      ids
    )
    const migration = new Migration20261224000200(undefined as never, undefined as never)
    await migration.up()
    const fills = migration
      .getQueries()
      .map(String)
      .filter((sql) => sql.startsWith("update"))
    await store.sql(fills.join("\n"))
    expect(await read()).toEqual(before)
    for (const sale of sales) await orders.settleAgain(sale)
    expect(await read()).toEqual(before)
  })

  it("warns of an old hold, and lets the money be asked for again once it has lapsed", async () => {
    const sale = await orders.hold(30)
    await pay.passTime(sale, "4 days")
    await pay.idle()
    expect(await openOf(sale)).toEqual([])
    await pay.passTime(sale, "27 days")
    const problem = await pay.untilProblem(sale.id, "hold_expiring")
    await spg().addFault({ call: "capture", effect: "refuse", code: "E0119" })
    expect((await orders.move("capture", sale)).status).toBe(400)

    expect((await pay.resolve(problem, { action: "record" })).body).toMatchObject({
      problem: { resolution: "recorded" },
    })
    expect((await orders.request(sale)).body).toMatchObject({ payment: { next_amount: 30 } })
  })

  it("withdraws a reference in the end, and shows it as payable until then", async () => {
    const sale = await pay.buy("multibanco")
    await spg().addFault({ call: "cancellation", effect: "http", status: 503 })
    await orders.payElsewhere(sale)
    await store.waitFor(async () => {
      await pay.skipBackoffs()
      return (await spg().listCalls({ call: "cancellation", transactionId: sale.id })).length >= 3
    })
    expect(await orders.widget(sale)).toMatchObject({
      order: { payable_references: [{ amount: 24.6 }] },
    })

    await spg().clearFaults()
    await store.waitFor(async () => {
      await pay.skipBackoffs()
      return (await pay.transaction(sale.id)).state === "canceled"
    })
    expect(await orders.widget(sale)).toMatchObject({ order: { payable_references: [] } })
    expect([await openOf(sale), await merchant.owed(sale)]).toEqual([[], 0])
  })

  describe("in movements", () => {
    const api = new AdminApi(store)
    const centsOf = (movements: SibsMovement[], id: string) =>
      movements
        .filter(({ transaction_id }) => transaction_id === id)
        .reduce((total, { amount }) => total + Math.round(amount * 100), 0)

    it("links a denied refund to its reversal, and has the retry apart", async () => {
      const sale = await pay.buyAndPay()
      await pay.resolve(await deny("refund", sale, 10), { action: "retry" })

      const [denied, retried] = (await orders.atSibs(sale.id))?.operations ?? []
      const rows = await api.movements(`transaction_id=${sale.id}&after=start`)
      expect(rows).toMatchObject([
        { kind: "payment", amount: 24.6, operation_transaction_id: null },
        { kind: "refund", amount: -10, operation_transaction_id: denied.id },
        { kind: "reversal", amount: 10, reverses_id: rows[1].id, date_source: "noticed" },
        { kind: "refund", amount: -10, operation_transaction_id: retried.id },
      ])
    })

    it("announces a cart's payment with the order that it became", async () => {
      const basket = await first.push()
      await spg().approve(basket.id)
      const order = await first.untilOrder(basket)

      await store.waitFor(() => orders.events("sibs.movement.recorded", order)[0])
    })

    it("catches up on what an old process moved during an upgrade, and then stops looking", async () => {
      const sale = await pay.buyAndPay()
      await orders.move("refund", sale, 10)
      await untilFinished()
      const own = `transaction_id=${sale.id}&after=start`
      const ids = (await api.movements(own)).map(({ id }) => id)
      await store.sql("delete from sibs_movement where id = any($1)", [ids])
      const mark = "from sibs_signal where id = 'movements_migrated'"
      expect(await store.sql(`select ${mark}`)).toEqual([])
      await store.sql(
        "insert into sibs_signal (id, total, last_at) values ('movements_migrated', '0', now() - interval '8 days')"
      )

      await hourlyJob()

      expect(await api.movements(own)).toMatchObject([{ amount: 24.6 }, { amount: -10 }])
      expect(await store.sql(`select ${mark}`)).toEqual([])
    })

    it("adds up to SIBS' books for every payment above, as does the migration's filling", async () => {
      await untilFinished()
      const migration = new Migration20261225000200(undefined as never, undefined as never)
      await migration.up()
      const [table, fill] = migration.getQueries().map(String)
      await store.sql((table + fill).replaceAll("sibs_movement", "refilled"))
      const totals = (from: string) =>
        store.sql(`select transaction_id, sum(amount_cents) from ${from} group by 1 order by 1`)
      expect(await totals("refilled")).toEqual(await totals("sibs_movement"))

      const movements = await api.movements("limit=1000")
      const announced = () => store.events.named("sibs.movement.recorded") as SibsMovement[]
      await store.waitFor(() => movements.every(({ id }) => announced().some((e) => e.id === id)))
      for (const { id, state, capturedCents, refundedCents } of await spg().listTransactions()) {
        const kept = state === "declined" ? 0 : capturedCents - refundedCents
        // What the merchant records by hand is taken on their word.
        const isOnTheirWord = movements.some(
          (row) =>
            row.transaction_id === id &&
            row.kind === "refund" &&
            row.date_source === "noticed" &&
            !row.operation_transaction_id
        )
        if (!isOnTheirWord) expect([id, centsOf(movements, id)]).toEqual([id, kept])
      }
    })
  })
})
