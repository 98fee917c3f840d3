import { readdirSync, readFileSync } from "node:fs"
import path from "node:path"
import type { Dump } from "../stored-data/dump"
import { restore, type RestoredStore } from "../stored-data/restore"
import { AdminApi } from "../support/admin-api"
import { describeWith } from "../support/fixture"
import { readLookup } from "../support/lookups"
import { paymentsOf, PHONE } from "../support/payments"

const RELEASES = path.join(__dirname, "../stored-data/releases")
const RESTORE_TIMEOUT_MS = 600_000

// A failure here means that an upgrade would break a store. Fix the code, never the dump.
for (const file of readdirSync(RELEASES)) {
  const dump: Dump = JSON.parse(readFileSync(path.join(RELEASES, file), "utf8"))
  const name = `what ${path.basename(file, ".json")} stored, once migrated`
  const describeAll = (store: RestoredStore) => {
    describeRestored(store)
    if ("with a link" in dump.sales) describeLaterScenes(store)
  }
  describeWith(name, (defer) => restore(dump, defer), describeAll, RESTORE_TIMEOUT_MS)
}

function describeRestored(store: RestoredStore) {
  const pay = paymentsOf(store)
  const spg = () => store.simulator.control
  const read = async (route: string) => (await store.admin.get(`/admin/sibs/${route}`)).body
  const sale = (name: string) => {
    const { id, ids } = store.dump.sales[name]
    return { id, orderId: String(ids.order), token: String(ids.token), paymentId: ids.payment }
  }

  it("shows every transaction, notification and problem as it was", async () => {
    const { sibs_transaction, sibs_notification, sibs_problem } = store.dump.tables

    for (const { id, state, amount_cents } of sibs_transaction) {
      expect(await read(`transactions/${id}`)).toMatchObject({
        transaction: { state, amount: Number(amount_cents) / 100, timeline: expect.any(Array) },
      })
    }
    for (const { id, status, notification_id } of sibs_notification) {
      expect(await read(`notifications/${id}`)).toMatchObject({
        notification: { status, payload: { notificationID: notification_id } },
      })
    }
    const problems = sibs_problem.map(({ id, kind, status }) =>
      expect.objectContaining({ id, kind, status })
    )
    expect(await read("problems")).toMatchObject({ problems: expect.arrayContaining(problems) })
    expect(await pay.transaction(sale("refunded").id)).toMatchObject({ refunded_amount: 10 })
  })

  it("has movements that add up to each payment's figures, on the dates that were stored", async () => {
    const api = new AdminApi(store)
    const movements = await api.movements("after=start&limit=1000")

    for (const { id, captured_amount, refunded_amount } of await api.transactions("limit=1000")) {
      const own = movements.filter(({ sibs_transaction_id }) => sibs_transaction_id === id)
      const total = own.reduce((sum, { amount }) => sum + amount, 0)
      expect([id, total]).toEqual([id, expect.closeTo(captured_amount - refunded_amount)])
    }
    const { paid_at } = await pay.transaction(sale("refunded").id)
    expect(await api.movements(`transaction_id=${sale("refunded").id}&after=start`)).toMatchObject([
      { kind: "payment", amount: 30, happened_at: paid_at, order_id: sale("refunded").orderId },
      { kind: "refund", amount: -10, operation_transaction_id: expect.any(String) },
    ])
    expect(await store.sql("select from sibs_movement where due_at is not null")).toEqual([])
    expect(await store.sql("select from sibs_signal where id = 'movements_migrated'")).toHaveLength(
      1
    )
  })

  it("shows every shopper's page", async () => {
    for (const name of Object.keys(store.dump.sales)) {
      expect(await store.shop.get(`/sibs/pay/${sale(name).token}`)).toMatchObject({ status: 200 })
    }
  })

  it("has its settings, and opens the token and both webhook keys", async () => {
    expect(await read("settings")).toMatchObject({
      settings: { retry_window_minutes: 45, missing: [], secrets_unreadable: false },
    })
    expect((await store.admin.post("/admin/sibs/settings/test")).body).toMatchObject({ ok: true })

    const { credentials, previousWebhookKey } = store.dump.simulator
    for (const webhookKey of [credentials.webhookKey, previousWebhookKey]) {
      const delivery = await spg().sendWebhook({ notificationID: webhookKey }, { webhookKey })
      expect(delivery).toMatchObject({ acknowledged: true })
    }
  })

  describe("with a worker", () => {
    beforeAll(() => store.startProcess(), RESTORE_TIMEOUT_MS)

    it.each([
      ["open push", (id: string) => spg().approve(id)],
      ["open card", (id: string) => spg().approve(id)],
      ["uncertain", (id: string) => spg().approve(id)],
      ["open reference", (id: string) => spg().payReference(id)],
      ["notified but unpaid", (id: string) => spg().payReference(id)],
      ["notified", () => undefined],
    ])("settles the payment that was left as: %s", async (name, payAtSibs) => {
      await payAtSibs(sale(name).id)

      await pay.untilPaid(sale(name))
      expect(await pay.books(sale(name))).toEqual({ captures: [30], refunds: [], entries: [30] })
    })

    it("lets a declined payment be tried again", async () => {
      await store.shop.post(`/store/sibs/payments/${sale("declined").token}/retry`)
      const [{ transaction_id }] = await pay.attempts(sale("declined"))
      await spg().approve(String(transaction_id))

      await pay.untilPaid(sale("declined"))
    })

    it.each([
      ["capture", "held", { capturedCents: 3000 }],
      ["refund", "paid", { refundedCents: 3000 }],
    ])("can %s what was %s", async (action, name, atSibs) => {
      const { id, paymentId } = sale(name)
      const reply = await store.admin.post(`/admin/payments/${paymentId}/${action}`, { amount: 30 })

      expect(reply).toMatchObject({ status: 200 })
      expect(await spg().findTransaction(id)).toMatchObject(atSibs)
    })

    it("sends the cancellation that was queued", async () => {
      const { id } = sale("hold to release")

      await pay.untilState(id, "canceled")
      expect(await spg().findTransaction(id)).toMatchObject({ releasedCents: 3000 })
    })

    it("records the refund that was under way, and does not send it again", async () => {
      const refunding = sale("refund under way")
      const operations = async () => (await spg().findTransaction(refunding.id))?.operations ?? []
      await spg().settleOperation((await operations())[0].id)

      await pay.untilPaymentStatus(refunding, "partially_refunded")
      expect(await pay.books(refunding)).toMatchObject({ refunds: [10] })
      expect(await operations()).toHaveLength(1)
    })

    it("emits the events that were owed", async () => {
      expect(store.dump.tables.sibs_announcement).not.toEqual([])

      await pay.idle()
      expect(await store.sql("select from sibs_announcement")).toEqual([])
    })

    it.each([
      ["paid after cancel", { action: "refund" }, "refunded"],
      ["paid short", { action: "dismiss", note: "Returned by hand." }, "dismissed"],
      ["refund unconfirmed", { action: "confirm", outcome: "failed" }, "confirmed"],
    ])("resolves the problem that was left as: %s", async (name, action, resolution) => {
      const [problem] = await pay.problems(sale(name).id)

      expect((await pay.resolve(problem, action)).body).toMatchObject({ problem: { resolution } })
    })

    it("finishes the settlement that kept failing, and closes its problem", async () => {
      const stuck = sale("not yet applied")

      await pay.untilProblem(stuck.id, "apply_failed", "resolved")
      expect(await pay.books(stuck)).toEqual({ captures: [30], refunds: [], entries: [30] })
    })
  })
}

function describeLaterScenes(store: RestoredStore) {
  const pay = paymentsOf(store)

  describe("and what 0.1.0 could not store", () => {
    it("takes the deposit of the open link", async () => {
      const link = store.dump.tables.sibs_payment_request.find(({ part_cents }) => part_cents)
      const order = { orderId: String(link?.order_id) }

      await pay.retry({ token: String(link?.token) }, { method: "mbway", phone: PHONE })
      await store.simulator.control.approve(String((await pay.attempts(order))[0].transaction_id))

      await store.waitFor(async () => (await pay.books(order)).entries.length > 0)
      expect(await pay.books(order)).toMatchObject({ entries: [10] })
    })

    it("records the refund that was made in the Backoffice", async () => {
      const { id, ids } = store.dump.sales["changed at SIBS"]
      const [problem] = await pay.problems(id)

      expect((await pay.resolve(problem, { action: "record" })).status).toBe(200)
      expect(await pay.books({ orderId: String(ids.order) })).toMatchObject({ refunds: [10] })
    })

    it("shows the lookup", async () => {
      const [{ id }] = store.dump.tables.sibs_lookup

      expect((await readLookup(store, String(id))).entries).toHaveLength(1)
    })

    it("cancels the mandate at SIBS, since the restored store lacks its customer", async () => {
      const active = () => store.simulator.control.listMandates({ state: "active" })
      expect(await active()).toHaveLength(1)

      await store.sql("update sibs_payment_method set due_at = now()")

      await store.waitFor(async () => (await active()).length === 0)
    })
  })
}
