import type { SibsProblem } from "../../src/types/problems"
import { describeStore } from "../support"
import { paymentsOf, PHONE, type Sale } from "../support/payments"

describeStore("Status has the last word", {}, (store) => {
  const pay = paymentsOf(store)
  const spg = () => store.simulator.control
  const atSibs = async (sale: Sale) => (await spg().findTransaction(sale.id))!
  const ask = async (action: string, sale: Sale, amount: number) =>
    store.admin.post(`/admin/payments/${await pay.paymentId(sale)}/${action}`, { amount })
  const statusCalls = async (id: string) =>
    (await spg().listCalls({ call: "status", transactionId: id })).length

  async function openChanges() {
    const { body } = await store.admin.get("/admin/sibs/problems?kind=changed_at_sibs&status=open")
    return (body as { problems: SibsProblem[] }).problems
  }
  const untilChange = () => store.waitFor(async () => (await openChanges())[0])

  async function authorize() {
    await store.admin.post("/admin/sibs/settings", { capture: "manual" })
    const sale = await pay.buy("mbway")
    await store.admin.post("/admin/sibs/settings", { capture: "automatic" })
    await spg().approve(sale.id)
    await pay.untilPaymentStatus(sale, "authorized")
    return sale
  }

  afterEach(async () => {
    await spg().clearFaults()
    await spg().configure({ statusFindsOperations: true })
  })

  describe("on our own operations", () => {
    it.each([
      ["refund", 200],
      ["refund", 400],
      ["capture", 200],
      ["cancellation", 400],
    ] as const)(
      "follows a %s that is Pending under HTTP %d and an unknown code",
      async (call, status) => {
        const sale = call === "refund" ? await pay.buyAndPay() : await authorize()
        await spg().addFault({ call, effect: "pending", code: "00.110.1699", status, times: 1 })
        await spg().addFault({ call: "webhook", effect: "drop" })
        const send = () =>
          call === "cancellation"
            ? store.admin.post(`/admin/sibs/transactions/${sale.id}/release`)
            : ask(call, sale, 10)

        expect((await send()).body).toMatchObject({ code: "operation_unconfirmed" })
        expect((await send()).status).toBe(400)
        const { operations } = await atSibs(sale)
        expect(operations).toHaveLength(1)

        await spg().settleOperation(operations[0].id)
        const finished = `select from sibs_operation
        where spg_transaction_id = $1 and state = 'succeeded' and finished_at is not null`
        await store.waitFor(async () => (await store.sql(finished, [operations[0].id])).length > 0)
        expect((await pay.books(sale)).entries).toEqual(
          { refund: [24.6, -10], capture: [10], cancellation: [] }[call]
        )
      }
    )

    it.each(["with", "without"])(
      "lists a refund that is declined after its Success, %s a webhook",
      async (webhook) => {
        const sale = await pay.buyAndPay()
        await spg().addFault({ call: "refund", effect: "decline-later", times: 1 })
        if (webhook === "without") await spg().addFault({ call: "webhook", effect: "drop" })
        expect((await ask("refund", sale, 10)).status).toBe(200)

        const problem = await pay.untilProblem(sale.id, "reversed")
        expect(problem.detail).toMatchObject({ operation: "refund", amount: 10 })
        expect((await pay.resolve(problem, { action: "retry" })).body).toMatchObject({
          problem: { status: "resolved" },
        })

        expect(await atSibs(sale)).toMatchObject({ refundedCents: 1000 })
        expect(await pay.books(sale)).toMatchObject({ refunds: [10], entries: [24.6, -10] })
      }
    )

    it("does the same for a capture", async () => {
      const sale = await authorize()
      await spg().addFault({ call: "capture", effect: "decline-later", times: 1 })
      await ask("capture", sale, 24.6)

      await pay.resolve(await pay.untilProblem(sale.id, "reversed"), { action: "retry" })

      expect(await atSibs(sale)).toMatchObject({ capturedCents: 2460 })
      expect(await pay.books(sale)).toMatchObject({ captures: [24.6], entries: [24.6] })
    })

    it.each([10, 24.6])(
      "takes a Backoffice refund of %d for the one that it replaces",
      async (amount) => {
        const sale = await pay.buyAndPay()
        await spg().addFault({ call: "refund", effect: "decline-later", times: 1 })
        await ask("refund", sale, amount)
        await pay.untilProblem(sale.id, "reversed")
        await spg().backoffice(sale.id, {
          kind: "refund",
          amountCents: amount * 100,
          namesOriginal: true,
        })

        await pay.resolve(await pay.untilProblem(sale.id, "changed_at_sibs"), { action: "record" })

        expect(await pay.books(sale)).toMatchObject({ refunds: [amount], entries: [24.6, -amount] })
        expect(await pay.problems(sale.id)).toMatchObject([
          { status: "resolved" },
          { status: "resolved" },
        ])
      }
    )

    it.each(["at once", "later"])(
      "sends the denied part of a refund over two captures again, with its outcome known %s",
      async (when) => {
        const sale = await authorize()
        await ask("capture", sale, 20)
        await ask("capture", sale, 4.6)
        await spg().addFault({ call: "refund", effect: "decline-later", times: 1 })
        expect((await ask("refund", sale, 22)).status).toBe(200)
        const problem = await pay.untilProblem(sale.id, "reversed")
        if (when === "later") await spg().addFault({ call: "refund", effect: "pending", times: 1 })

        await pay.resolve(problem, { action: "retry" })
        const pending = (await atSibs(sale)).operations.filter(({ state }) => state === "pending")
        for (const { id } of pending) await spg().settleOperation(id)

        await pay.untilProblem(sale.id, "reversed", "resolved")
        expect(await atSibs(sale)).toMatchObject({ refundedCents: 2200 })
        expect(await pay.books(sale)).toMatchObject({ refunds: [22] })
      }
    )

    it("sends no less again than Medusa shows", async () => {
      const sale = await authorize()
      await spg().addFault({ call: "capture", effect: "decline-later", times: 1 })
      await ask("capture", sale, 20)
      const problem = await pay.untilProblem(sale.id, "reversed")
      await spg().backoffice(sale.id, {
        kind: "cancellation",
        amountCents: 1000,
        namesOriginal: true,
      })
      await pay.resolve(await pay.untilProblem(sale.id, "changed_at_sibs"), { action: "record" })

      const { body } = await pay.resolve(problem, { action: "retry" })

      expect(body).toMatchObject({ message: expect.stringContaining("only 14.60 EUR left") })
      expect(await atSibs(sale)).toMatchObject({ capturedCents: 0 })
    })

    it("stops saying that a refund is owed once SIBS has taken the payment back", async () => {
      const sale = await pay.buyAndPay()
      await store.simulator.control.addFault({ call: "refund", effect: "refuse", code: "E0119" })
      await store.admin.post(`/admin/orders/${sale.orderId}/cancel`)
      await pay.untilProblem(sale.id, "refund_failed")
      await pay.idle()

      await store.simulator.control.reverse(sale.id)

      await pay.untilProblem(sale.id, "reversed")
      await pay.idle()
      const open = (await pay.problems(sale.id)).filter(({ status }) => status === "open")
      expect(open).toMatchObject([{ kind: "reversed" }])
    })

    it("keeps a decline that beat the reply, where Status does not know operations", async () => {
      const sale = await pay.buyAndPay()
      await spg().configure({ statusFindsOperations: false })
      await spg().addFault({ call: "refund", effect: "delay", ms: 1500, afterActing: true })
      await spg().addFault({ call: "webhook", effect: "drop", times: 1 })
      const reply = ask("refund", sale, 10)
      await spg().reverse((await store.waitFor(async () => (await atSibs(sale)).operations[0])).id)
      expect((await reply).status).toBe(200)

      const isInDoubt = "select from sibs_operation where state = 'sent' and doubted_at is not null"
      await store.waitFor(async () => (await store.sql(isInDoubt)).length > 0)
    })

    it("lists a declined refund once, though its Success is notified last", async () => {
      const sale = await pay.buyAndPay()
      await spg().addFault({ call: "refund", effect: "decline-later", times: 1 })
      await ask("refund", sale, 10)
      await pay.untilProblem(sale.id, "reversed")

      const { id } = (await atSibs(sale)).operations[0]
      await spg().sendWebhookFor(id, { paymentStatus: "Success", code: null })
      await pay.idle()

      expect(await pay.problems(sale.id)).toMatchObject([{ kind: "reversed" }])
    })

    it("lists nothing when a reference is paid before it can be withdrawn", async () => {
      const sale = await pay.buy("multibanco")
      await spg().addFault({ call: "cancellation", effect: "pending", times: 1 })
      await store.admin.post(`/admin/sibs/orders/${sale.orderId}/retry`)
      const { id } = await store.waitFor(async () => (await atSibs(sale)).operations[0])
      await spg().payReference(sale.id)
      await pay.untilPaid(sale)

      await spg().settleOperation(id, { declineCode: "E0613" })

      const isOver =
        "select from sibs_operation where spg_transaction_id = $1 and finished_at < now()"
      await store.waitFor(async () => (await store.sql(isOver, [id])).length > 0)
      expect(await pay.problems(sale.id)).toEqual([])
    })

    it("takes it for no contradiction that Status does not know one", async () => {
      const sale = await pay.buyAndPay()
      await spg().configure({ statusFindsOperations: false })
      await ask("refund", sale, 10)
      const { id } = (await atSibs(sale)).operations[0]

      const isOver = "select from sibs_operation where spg_transaction_id = $1 and due_at is null"
      await store.waitFor(async () => (await store.sql(isOver, [id])).length > 0)
      expect([await statusCalls(id), await pay.problems(sale.id)]).toEqual([1, []])
    })
  })

  describe("on what was done in the Backoffice", () => {
    it.each([true, false])(
      "holds refunds back until one is recorded (payment named: %s)",
      async (namesOriginal) => {
        const sale = await pay.buyAndPay()
        await spg().backoffice(sale.id, {
          kind: "refund",
          amountCents: 1000,
          namesOriginal,
          webhook: { copies: 2 },
        })
        const problem = await untilChange()
        expect(problem.order_id).toBe(namesOriginal ? sale.orderId : null)
        expect((await ask("refund", sale, 10)).status).toBe(400)

        const reply = await pay.resolve(problem, { action: "record", order_id: sale.orderId })

        expect(reply.body).toMatchObject({ problem: { resolution: "recorded" } })
        await pay.untilPaymentStatus(sale, "partially_refunded")
        expect(await pay.books(sale)).toMatchObject({ refunds: [10], entries: [24.6, -10] })
        expect(await store.admin.order(sale.orderId)).toMatchObject({
          summary: { pending_difference: 0 },
        })
        expect((await atSibs(sale)).operations).toHaveLength(1)
        expect([(await ask("refund", sale, 10)).status, await openChanges()]).toEqual([200, []])
      }
    )

    it.each([
      ["capture", "captured"],
      ["cancellation", "canceled"],
    ] as const)("records a %s of a hold", async (kind, status) => {
      const sale = await authorize()
      await spg().backoffice(sale.id, { kind, namesOriginal: true })

      await pay.resolve(await untilChange(), { action: "record" })

      await pay.untilPaymentStatus(sale, status)
      expect((await atSibs(sale)).operations).toHaveLength(1)
    })

    it("takes the merchant's word where no notification came, and knows it when it comes", async () => {
      const sale = await pay.buyAndPay()
      await spg().backoffice(sale.id, {
        kind: "refund",
        amountCents: 700,
        namesOriginal: true,
        webhook: "hold",
      })
      const record = (amount: number) =>
        store.admin.post(`/admin/sibs/transactions/${sale.id}/record`, {
          kind: "refund",
          amount,
          note: "By phone",
        })

      expect([
        (await record(30)).status,
        (await record(7.001)).status,
        (await record(7)).status,
      ]).toEqual([400, 400, 200])
      await spg().releaseWebhooks()
      await store.waitFor(
        async () =>
          (
            await store.sql(
              "select from sibs_outside_operation where amount_cents = 700 and due_at is null"
            )
          ).length > 0
      )

      expect(await pay.books(sale)).toMatchObject({ refunds: [7], entries: [24.6, -7] })
      expect(await openChanges()).toEqual([])
    })
  })

  describe("on payments", () => {
    it("asks again where Status lags behind the news of a reversal", async () => {
      const sale = await pay.buyAndPay()
      await spg().overrideStatus(sale.id, { paymentStatus: "Pending" })
      await spg().reverse(sale.id)
      await store.waitFor(async () => {
        const notifications = await pay.notifications(sale.id)
        return notifications.length === 2 && notifications.every(({ attempts }) => attempts > 0)
      })
      expect(await pay.problems(sale.id)).toEqual([])

      await spg().overrideStatus(sale.id, { paymentStatus: "Declined" })

      await pay.untilProblem(sale.id, "reversed")
    })

    it("keeps an order paid when SIBS goes back on it, and records the return on request", async () => {
      const sale = await pay.buyAndPay()
      await spg().reverse(sale.id)

      const problem = await pay.untilProblem(sale.id, "reversed")
      expect(await store.admin.order(sale.orderId)).toMatchObject({ payment_status: "captured" })
      expect((await ask("refund", sale, 5)).status).toBe(400)

      await pay.resolve(problem, { action: "record" })
      await pay.untilPaymentStatus(sale, "refunded")
      expect((await atSibs(sale)).operations).toEqual([])
    })

    it.each([{ httpStatus: 400 }, { returnCode: "T9999" }])(
      "ends an attempt on a decline that comes with %j",
      async (wrapping) => {
        const sale = await pay.buy("mbway")
        await spg().overrideStatus(sale.id, wrapping)
        await spg().decline(sale.id)
        await pay.untilState(sale.id, "declined")
      }
    )

    it("goes by what was asked for when a Success does not say of what", async () => {
      const sale = await pay.buy("mbway")
      await spg().overrideStatus(sale.id, { paymentType: null })
      await spg().approve(sale.id)
      await pay.untilPaid(sale)
    })

    it.each([
      ["succeeded", "paid"],
      ["failed", "failed"],
    ])("lets the merchant say that a reference of unknown status %s", async (outcome, state) => {
      const sale = await pay.buy("multibanco")
      await spg().overrideStatus(sale.id, {
        paymentStatus: "Success",
        referenceStatus: "PARTPAIDCLS",
      })
      await pay.check(sale.id)
      const problem = await pay.untilProblem(sale.id, "status_conflict")
      expect(problem.message).toContain("PARTPAIDCLS")

      await pay.resolve(problem, { action: "confirm", outcome })
      await pay.check(sale.id)

      expect(await pay.transaction(sale.id)).toMatchObject({ state })
      expect((await pay.books(sale)).captures).toEqual(state === "paid" ? [24.6] : [])
      expect(await pay.problems(sale.id)).toMatchObject([{ status: "resolved" }])
    })

    it.each([
      ["mbway", "01.106.0001", "refused_by_shopper"],
      ["mbway", "01.106.0004", "not_accepted"],
      ["multibanco", "E0612", "canceled"],
    ] as const)("tells the shopper of a %s ended with %s why", async (method, code, reason) => {
      const sale = await pay.buy(method)
      await spg().decline(sale.id, { code })
      await store.waitFor(async () => (await pay.view(sale)).attempt?.reason === reason)
    })

    it("reads a 404 that names the cause as that cause", async () => {
      const sale = await store.shop.buy("mbway")
      await spg().addFault({ call: "purchase", effect: "refuse", code: "E0506", status: 404 })
      expect((await pay.retry(sale, { phone: PHONE })).body).toMatchObject({
        code: "phone_not_registered",
      })
    })

    it("asks about a push that its first reply declined", async () => {
      const sale = await store.shop.buy("mbway")
      await spg().addFault({ call: "purchase", effect: "decline", onlyInReply: true })
      expect((await pay.retry(sale, { phone: PHONE })).status).toBe(400)

      await spg().approve(String((await pay.attempts(sale))[0].transaction_id), { webhook: "drop" })
      await pay.passTime(sale, "10 seconds")

      await pay.untilPaid(sale)
    })

    it("lists a stray payment only once Status has confirmed it", async () => {
      await spg().addFault({ call: "status", effect: "http", status: 408, times: 1 })
      const { id } = await spg().createForeignPayment({ amountCents: 700 })
      await store.waitFor(async () => (await pay.transaction(id))?.last_error)
      expect(await pay.problems(id)).toEqual([])

      await pay.untilProblem(id, "paid_without_order")
    })

    it("leaves a challenge its form for a while past the deadline", async () => {
      const sale = await pay.buy("card")
      await spg().challenge(sale.id)
      await pay.passTime(sale, "11 minutes")
      await pay.idle()
      expect(await pay.view(sale)).toMatchObject({
        status: "pending",
        attempt: { card_form: expect.anything() },
      })

      await pay.passTime(sale, "2 minutes")
      await pay.untilState(sale.id, "expired")
    })

    it("ends an attempt that reads Timeout for good, with no problem", async () => {
      const sale = await pay.buy("mbway")
      await spg().timeOut(sale.id)
      await pay.untilState(sale.id, "uncertain")
      await pay.passTime(sale, "8 days")
      await pay.untilState(sale.id, "expired")
      await pay.idle()

      expect(await pay.transaction(sale.id)).toMatchObject({ reason: "timed_out" })
      expect(await pay.problems(sale.id)).toEqual([])
    })
  })
})
