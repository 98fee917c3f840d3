import runRetention from "../../src/jobs/sibs-retention"
import { describeStore } from "../support"
import { startLookup, untilLookupIsDone } from "../support/lookups"
import { describeErasure } from "./erasure"
import { AdminApi, type Payment } from "../support/admin-api"

describeStore("Retention", { settings: { retention_days: 30 } }, (store) => {
  const api = new AdminApi(store)
  let old: Payment
  let open: Payment
  let late: Payment
  let recent: Payment

  const payloadsOf = async ({ id }: Payment) =>
    (await store.sql("select payload from sibs_notification where transaction_id = $1", [id])).map(
      ({ payload }) => payload
    )
  const phonesOf = ({ id }: Payment) =>
    store.sql(
      `select t.phone as tried, r.phone as given from sibs_transaction t
       join sibs_payment_request r on r.id = t.request_id where t.id = $1`,
      [id]
    )
  const drafts = () => store.sql("select due_at from sibs_payment_request where state = 'draft'")
  const leaveCart = async () =>
    store.shop.createSession((await store.shop.createCart()).id, "mbway", { phone: "912345678" })

  beforeAll(async () => {
    old = await api.pay("mbway")
    late = await api.payLate()
    open = await api.start("mbway")
    await leaveCart()
    await store.waitFor(async () => (await api.notifications("status=received")).length === 0)
    await store.sql(`
      update sibs_notification set processed_at = processed_at - interval '31 days';
      update sibs_transaction set created_at = created_at - interval '31 days';
      update sibs_payment_request set created_at = created_at - interval '31 days';
      update sibs_payment_request set due_at = now() where state = 'draft';
      insert into sibs_notification (id, notification_id, payload, status, last_delivered_at, processed_at)
      select 'many' || n, 'many' || n, '{}', 'ignored', now(), now() - interval '31 days'
      from generate_series(1, 2500) n`)
    await store.waitFor(async () => (await drafts())[0]?.due_at === null)
    recent = await api.pay("mbway")
    await leaveCart()

    await runRetention()
  }, 120_000)

  it("clears the payloads and phones of old finished payments, and keeps the ledger", async () => {
    expect(await payloadsOf(old)).toEqual([null])
    expect(await phonesOf(old)).toEqual([{ tried: null, given: null }])
    expect(await api.transactions(`q=${old.sibsId}`)).toMatchObject([
      { state: "paid", amount: 24.6, order_id: old.orderId, masked_phone: null },
    ])
  })

  it("clears the phone from their sessions, and from any other session of that age", async () => {
    const withPhone = async () =>
      (await store.sql("select id from payment_session where data ->> 'phone' is not null")).map(
        ({ id }) => id
      )
    expect(await withPhone()).toEqual(expect.arrayContaining([recent.session.id, late.session.id]))
    expect(await withPhone()).not.toContain(old.session.id)
    const age = "update payment_session set created_at = now() - interval '31 days' where id = $1"
    await store.sql(age, [late.session.id])

    await runRetention()

    expect((await withPhone()).length).toBe(3)
    expect(await withPhone()).not.toContain(late.session.id)
    expect(await store.admin.order(old.orderId)).toMatchObject({ payment_status: "captured" })
  })

  it("deletes a lookup after 30 days", async () => {
    const [first, second] = [
      await startLookup(store, [old.sibsId]),
      await startLookup(store, [old.sibsId]),
    ]
    await untilLookupIsDone(store, first)
    await store.sql(
      "update sibs_lookup set created_at = now() - interval '31 days' where id = $1",
      [first]
    )

    await runRetention()

    expect(await store.sql("select id from sibs_lookup")).toEqual([{ id: second }])
    expect(await store.sql("select lookup_id from sibs_lookup_entry")).toEqual([
      { lookup_id: second },
    ])
  })

  it("works through more than one batch", async () => {
    const left = "select from sibs_notification where id like 'many%' and payload is not null"
    expect(await store.sql(left)).toHaveLength(0)
  })

  it("leaves what is recent, still open, or part of an open problem", async () => {
    const kept = [{ tried: "351#912345678", given: "351#912345678" }]

    expect(await phonesOf(recent)).toEqual(kept)
    expect(await phonesOf(open)).toEqual(kept)
    expect(await payloadsOf(recent)).toEqual([expect.any(String)])
    expect(await payloadsOf(late)).not.toContain(null)
  })

  it("deletes the old request of a cart that was never completed", async () => {
    expect(await drafts()).toHaveLength(1)
  })

  it("still knows a very late duplicate", async () => {
    const [{ notification_id = "" } = {}] = await api.notifications(`order_id=${old.orderId}`)

    await store.simulator.control.sendWebhookFor(old.sibsId, {
      fields: { notificationID: notification_id },
    })

    expect(await api.read(`notifications/${notification_id}`)).toMatchObject({
      notification: { deliveries: 2, status: "processed", payload: null },
    })
    expect(store.events.named("sibs.payment.paid", { order_id: old.orderId })).toHaveLength(1)
  })

  describeErasure(store)
})
