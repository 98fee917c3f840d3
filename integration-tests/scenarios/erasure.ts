import { Modules } from "@medusajs/framework/utils"

import runRetention from "../../src/jobs/sibs-retention"
import type { TestStore } from "../support/describe-store"
import { ordersOf } from "../support/orders"
import { paymentsOf, type Sale } from "../support/payments"
import { saversOf } from "../support/savers"
import { notice } from "../support/webhooks"

/** Medusa's own record of a cart's completion. No public call changes it, and Medusa deletes it. */
const KEPT_BY_MEDUSA = "workflow_execution.context"

/** Each column of the whole database in which any row matches, as `table.column`. */
async function columnsWith(store: TestStore, pattern: string): Promise<string[]> {
  const tables = await store.sql(
    "select relname from pg_class where relkind = 'r' and relnamespace = 'public'::regnamespace and pg_relation_size(oid) > 0"
  )
  const found = new Set<string>()
  for (const { relname: table } of tables) {
    const columns = await store.sql(
      `select cell.key from "${table}" t, jsonb_each_text(to_jsonb(t)) cell
        where t::text ~ $1 and cell.value ~ $1`,
      [pattern]
    )
    for (const { key } of columns) found.add(`${table}.${key}`)
  }
  return [...found].filter((name) => name !== KEPT_BY_MEDUSA).sort()
}

export function describeErasure(store: TestStore): void {
  const pay = paymentsOf(store)
  const orders = ordersOf(store)
  const savers = saversOf(store)
  const erase = (shopper: object) => store.admin.post("/admin/sibs/erasures", shopper)
  const copiesOf = (phone: string) => columnsWith(store, [...phone].join("[ .-]?"))
  const customerOf = async ({ orderId }: Sale) =>
    String(
      (await store.sql('select customer_id from "order" where id = $1', [orderId]))[0].customer_id
    )
  const ledgerOf = async (sale: Sale) => {
    const { masked_phone, updated_at, ...rest } = {
      updated_at: 0,
      ...(await pay.transaction(sale.id)),
    }
    return { ...rest, books: await pay.books(sale) }
  }

  async function setAddressPhone(orderId: string, phone: string): Promise<void> {
    const { id } = await store.container
      .resolve(Modules.ORDER)
      .createOrderAddresses({ phone: `+351 ${phone}`, country_code: "pt" })
    await store.sql('update "order" set billing_address_id = $2 where id = $1', [orderId, id])
  }

  describe("erasure", () => {
    it("by phone leaves no copy of it, and keeps the ledger and other shoppers' phones", async () => {
      const { control } = store.simulator
      const phone = "931000111"
      const sale = await pay.buyAndPay({ phone: "+351 931 000 111" })
      const other = await pay.buyAndPay({ phone: "931000112" })
      await pay.buy("multibanco", { phone: "931-000-111" })
      await control.sendWebhook(
        notice({ token: { tokenType: "MobilePhone", value: `351#${phone}` } })
      )
      await control.reverse(sale.id)
      const problem = await pay.untilProblem(sale.id, "reversed")
      await pay.resolve(problem, { action: "dismiss", note: "Rang 931 000 111 about order 7." })
      await pay.idle()
      await store.sql(
        `insert into sibs_announcement (id, name, data, due_at)
         values ('owed', 'sibs.payment.pending', $1, now() + interval '1 hour')`,
        [{ order_id: sale.orderId, masked_phone: "+351 ••••••111", amount: 931000111 }]
      )
      await store.sql("update sibs_history_entry set error = $1 where transaction_id = $2", [
        `No MB WAY on 351#${phone} (E0506)`,
        problem.sibs_transaction_id,
      ])
      const before = await ledgerOf(sale)
      expect(await copiesOf(phone)).toEqual([
        "payment_session.data",
        "sibs_announcement.data",
        "sibs_history_entry.error",
        "sibs_notification.payload",
        "sibs_payment_request.phone",
        "sibs_problem.log",
        "sibs_transaction.phone",
      ])

      const reply = await erase({ phone: " 00351 931 000 111" })

      expect(reply.body).toEqual({ erasure: { payments: 1, notifications: 3 } })
      expect(
        await store.sql("delete from sibs_announcement where id = 'owed' returning data")
      ).toEqual([
        { data: { order_id: sale.orderId, masked_phone: "+351 ••••••", amount: 931000111 } },
      ])
      expect(await copiesOf(phone)).toEqual([])
      expect(await ledgerOf(sale)).toEqual(before)
      expect(await pay.problems(sale.id)).toMatchObject([
        { log: [{ note: "Rang •••••• about order 7." }] },
      ])
      expect((await pay.transaction(other.id)).masked_phone).toBe("+351 ••••••112")
      expect((await erase({ phone })).body).toEqual({ erasure: { payments: 0, notifications: 0 } })

      await store.admin.post(`/admin/payments/${await pay.paymentId(other)}/refund`, { amount: 1 })
      await erase({ phone: 931000112 })
      await store.admin.post(`/admin/payments/${await pay.paymentId(other)}/refund`, { amount: 2 })
      expect((await pay.books(other)).refunds).toEqual([1, 2])
    })

    it("lets an open payment finish, and keeps the phone out of its later notification", async () => {
      const sale = await pay.buy("mbway", { phone: "931000222" })

      await erase({ phone: "931000222" })
      await store.simulator.control.approve(sale.id)

      await pay.untilPaid(sale)
      await store.waitFor(async () => (await pay.notifications(sale.id))[0]?.status === "processed")
      expect(await copiesOf("931000222")).toEqual([])
    })

    it("by customer covers every phone, cart and card of theirs, and no one else's order", async () => {
      const { control } = store.simulator
      const email = "forget.me@example.com"
      const sale = await pay.buy("mbway", { email, phone: "931000333" })
      await control.decline(sale.id)
      await pay.untilState(sale.id, "declined")
      const card = await pay.tryAgain(sale, { method: "card" })
      await control.sendWebhookFor(card, { fields: { customer: { customerEmail: email } } })
      const cart = await store.shop.createCart({ email })
      await store.shop.createSession(cart.id, "mbway", { phone: "931000334" })
      await store.shop.createSession(cart.id, "mbway", { phone: "931000335" })
      const relative = await pay.buy("mbway", { phone: "931000335" })
      await pay.idle()

      expect(await erase({ customer_id: await customerOf(sale) })).toMatchObject({
        body: { erasure: { payments: 2 } },
      })

      expect(await columnsWith(store, "93100033[34]")).toEqual([])
      expect(await columnsWith(store, email)).toEqual([
        "cart.email",
        "customer.email",
        "order.email",
      ])
      expect(
        await store.sql("select order_id from sibs_payment_request where phone = '351#931000335'")
      ).toEqual([{ order_id: relative.orderId }])
    })

    it.each(["customer_id", "phone"])(
      "by %s says first what it covers, and then leaves no page offering the phone",
      async (by) => {
        const { control } = store.simulator
        await store.admin.post("/admin/sibs/settings", { mbway_mandates: true })
        const customer = await savers.register()
        const ended = await savers.approvedMandate(customer)
        const { phone } = ended
        await control.changeMandate(ended.mandateId, { action: "cancel" })
        await savers.untilStatus(ended, "ended")
        const live = await savers.approvedMandate(customer, { phone })

        const { email } = await store.container
          .resolve(Modules.CUSTOMER)
          .retrieveCustomer(customer.id)
        const open = await customer.shop.buy("card", { email })
        const asGuest = await pay.buy("mbway", { email: email.toUpperCase(), phone })
        const stranger = await store.shop.buy("card")
        await control.decline(asGuest.id)
        await pay.untilState(asGuest.id, "declined")
        const notAskedYet = await savers.unpaidOrder(customer)
        for (const { orderId } of [open, notAskedYet]) await setAddressPhone(orderId, phone)
        await setAddressPhone(stranger.orderId, savers.newPhone())
        const offered = async (link: { token: string }) => (await pay.view(link)).offered_phone
        expect(await offered(open)).toContain(phone.slice(-3))
        const who = by === "phone" ? { phone } : { customer_id: customer.id }

        expect((await store.admin.post("/admin/sibs/erasures/preview", who)).body).toEqual({
          preview: {
            payments: 1,
            orders: 3,
            guest_orders: by === "phone" ? 0 : 1,
            payment_methods: 1,
          },
        })
        expect(await offered(asGuest)).toContain(phone.slice(-3))
        await erase(who)

        for (const link of [open, asGuest, await orders.ask(notAskedYet)]) {
          expect(await offered(link)).toBeNull()
          expect(await pay.retry(link, { method: "mbway" })).toMatchObject({
            body: { code: "phone_required" },
          })
        }
        expect(await offered(stranger)).not.toBeNull()
        const { body } = await store.admin.get(
          `/admin/sibs/payment-methods?customer_id=${customer.id}`
        )
        const gone = { status: "ended", masked_phone: null }
        expect(body).toMatchObject({ payment_methods: [gone, gone] })

        await store.waitFor(async () => (await savers.mandateOf(phone)).state === "canceled")
        expect((await savers.mandateOf(phone)).id).toBe(live.mandateId)
        await store.waitFor(async () => (await copiesOf(phone)).join() === "order_address.phone")
      }
    )

    it("follows a customer's deletion, also when the event is lost", async () => {
      const heard = await pay.buyAndPay({ email: "heard@example.com", phone: "931000444" })
      const unheard = await pay.buy("mbway", { email: "unheard@example.com", phone: "931000555" })

      await store.admin.delete(`/admin/customers/${await customerOf(heard)}`)
      await store.waitFor(async () => (await pay.transaction(heard.id)).masked_phone === null)
      await store.waitFor(async () => (await copiesOf("931000444")).length === 0)

      await store.container
        .resolve(Modules.CUSTOMER)
        .softDeleteCustomers([await customerOf(unheard)])
      expect(await copiesOf("931000555")).not.toEqual([])
      await runRetention()
      expect(await copiesOf("931000555")).toEqual([])
    })

    it("leaves Medusa's record of a checkout, which Medusa keeps for three days", async () => {
      const holding =
        "select distinct retention_time from workflow_execution where context::text ~ '931000'"

      expect(await store.sql(holding)).toEqual([{ retention_time: 3 * 24 * 3600 }])
    })

    it.each([
      [{}, 400, /either customer_id or phone/],
      [{ customer_id: "cus_1", phone: "931000111" }, 400, /either customer_id or phone/],
      [{ phone: " " }, 400, /Enter the mobile number/],
      [{ phone: "93100" }, 400, /too short/],
      [{ customer_id: "" }, 404, /No customer/],
      [{ customer_id: "cus_\u0000" }, 404, /No customer/],
    ])("refuses %j", async (shopper, status, message) => {
      expect(await erase(shopper)).toMatchObject({
        status,
        body: { message: expect.stringMatching(message) },
      })
    })
  })
}
