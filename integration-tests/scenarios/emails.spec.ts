import { randomUUID } from "node:crypto"
import { readInbox } from "../../harness/clients/inbox"
import type { BuyOptions } from "../../harness/clients/shopper"
import type { SibsAccountResponse } from "../../src/domain/accounts/settings"
import type { SibsEmailsResponse } from "../../src/types/emails"
import { describeStore } from "../support"
import { merchantOf, type OfOrder } from "../support/merchant"
import { ordersOf } from "../support/orders"
import { paymentsOf } from "../support/payments"

const SETTINGS = { emails: true, reference_lifetime_hours: 72 }

describeStore("e-mails", { settings: SETTINGS }, (store) => {
  const payments = paymentsOf(store)
  const orders = ordersOf(store)

  async function buy(method: "mbway" | "multibanco" | "card", options: BuyOptions = {}) {
    const email = `${randomUUID()}@example.com`
    const data = { lang: "en" }
    return { ...(await payments.buy(method, { email, data, ...options })), email }
  }

  /** Oldest first, once nothing that is due is left to send. */
  async function inboxOf({ email }: { email: string }) {
    await payments.idle()
    const due = "select from sibs_email where due_at <= now()"
    await store.waitFor(async () => (await store.sql(due)).length === 0)
    const all = await readInbox(store.databaseUrl)
    return all.filter(({ recipient }) => recipient === email).reverse()
  }

  const subjectsOf = async (sale: { email: string }) =>
    (await inboxOf(sale)).map(({ subject }) => subject.replace(/#\d+/, "#").split(" · ")[0])
  const sendWhatWaits = () => store.sql("update sibs_email set due_at = now()")
  const report = async () =>
    ((await store.admin.get("/admin/sibs/emails")).body as SibsEmailsResponse).emails

  it("sends the reference, one reminder and the end", async () => {
    const sale = await buy("multibanco")
    const { entity, reference } = await payments.transaction(sale.id)

    const [first] = await inboxOf(sale)
    for (const body of [first.html, first.text]) {
      expect(body).toContain(entity)
      expect(body.replaceAll(" ", "")).toContain(reference)
      expect(body).toContain("€24.60")
      expect(body).toContain(sale.payUrl)
    }
    expect(first.subject).toBe(
      `Multibanco reference for order #${sale.displayId} · SIBS demo store`
    )

    await payments.passTime(sale, "50 hours")
    expect(await inboxOf(sale)).toHaveLength(2)
    await payments.passTime(sale, "12 hours")
    await payments.passTime(sale, "11 hours")
    await payments.untilCanceled(sale)
    await sendWhatWaits()

    expect(await subjectsOf(sale)).toEqual([
      "Multibanco reference for order #",
      "The reference for order # expires soon",
      "The time to pay for order # has ended",
    ])
    expect((await inboxOf(sale))[2].text).toContain("The order was cancelled.")
  })

  it("calls an order by the shop's own number, as do its page and the call to SIBS", async () => {
    const email = `${randomUUID()}@example.com`
    const order = await store.shop.buy("system", { email })
    await merchantOf(store).giveNumber(order, "LOJA-<7>")
    const link = await ordersOf(store).ask(order, { method: "multibanco" })

    expect((await inboxOf({ email })).at(-1)?.subject).toContain("LOJA-<7>")
    const page = await fetch(`${store.url}/sibs/pay/${link.token}?lang=en`)
    expect(await page.text()).toContain("Order #LOJA-&lt;7&gt;")
    expect((await store.simulator.control.findTransaction(link.id))?.checkoutRequest).toMatchObject(
      {
        transaction: { description: "#LOJA-<7>" },
      }
    )
  })

  it("writes in the name and from the address of the sales channel's account", async () => {
    const { body } = await store.admin.post("/admin/sibs/accounts", {
      name: "Second",
      sales_channel_ids: (await store.sql("select id from sales_channel")).map(({ id }) => id),
      brand_name: "Second Shop",
      email_from: "Second <help@second.example>",
    })
    const sale = await buy("multibanco")
    const [{ subject }] = await inboxOf(sale)
    const { id } = (body as SibsAccountResponse).account
    await store.admin.post(`/admin/sibs/accounts/${id}`, { sales_channel_ids: [] })

    expect(subject).toContain("Second Shop")
    expect(
      await store.sql(`select "from" from notification where "to" = $1`, [sale.email])
    ).toEqual([{ from: "Second <help@second.example>" }])
  })

  it("writes in the shopper's language, and keeps a name as text", async () => {
    const sale = await buy("multibanco", { data: { lang: "es-ES" }, name: "<b>&Test Shopper" })

    const [{ html, text }] = await inboxOf(sale)
    expect(html).toContain("Hola, &lt;b&gt;&amp;Test:")
    expect(text).toContain("Hola, <b>&Test:")
  })

  it("sends nothing for a push, or for a cart that has no order", async () => {
    const pushed = await buy("mbway")
    await store.simulator.control.decline(pushed.id)
    await payments.untilState(pushed.id, "declined")

    const email = "no-order@example.com"
    const { token } = await store.shop.payFirst("mbway", { email })
    expect(await payments.retry({ token }, { phone: "912345678" })).toMatchObject({ status: 200 })
    await payments.idle()
    await sendWhatWaits()

    expect(await inboxOf(pushed)).toEqual([])
    expect(await inboxOf({ email })).toEqual([])
  })

  it("sends a checkout's link only to a shopper who has left without paying", async () => {
    const [left, paid] = [{ email: "left@example.com" }, { email: "paid@example.com" }]
    const { payUrl } = await store.shop.buy("card", left)
    const purchase = await store.shop.buy("card", paid)
    expect(await inboxOf(left)).toEqual([])
    await store.simulator.control.approve(await payments.tryAgain(purchase))
    await payments.untilPaid(purchase)

    await sendWhatWaits()

    expect(await inboxOf(left)).toMatchObject([{ text: expect.stringContaining(payUrl) }])
    expect(await inboxOf(paid)).toEqual([])
  })

  it("sends the merchant's link at once, reminds of it, and cancels nothing at its end", async () => {
    const email = "link@example.com"
    const sale = { ...(await store.shop.buy("system", { email })), email }
    await store.sql("update \"order\" set locale = 'en-GB' where id = $1", [sale.orderId])
    await store.container.resolve("payment").cancelPayment(await payments.paymentId(sale))

    const reply = await store.admin.post(`/admin/sibs/orders/${sale.orderId}/request`)
    expect(reply).toMatchObject({ status: 200 })
    expect(await inboxOf(sale)).toHaveLength(1)
    await payments.passTime(sale, "6 days 1 hour")
    expect(await inboxOf(sale)).toHaveLength(2)
    await payments.passTime(sale, "1 day")

    expect(await subjectsOf(sale)).toEqual([
      "Pay €24.60 for order #",
      "The link to pay for order # expires soon",
      "The time to pay for order # has ended",
    ])
    expect((await inboxOf(sale))[2].text).not.toContain("cancelled")
  })

  describe("by the merchant's wish", () => {
    const act = (action: string, { orderId }: OfOrder) =>
      store.admin.post(`/admin/sibs/orders/${orderId}/${action}`)
    const refusal = (code: string) => ({ status: 400, body: { code } })

    async function draft(changes: object = {}) {
      const order = await merchantOf(store).draft()
      const email = `${randomUUID()}@example.com`
      await store.container
        .resolve("order")
        .updateOrders(order.orderId, { email, locale: "en-GB", ...changes })
      return { ...order, email }
    }

    it("sends a reference again, to the address as it was corrected", async () => {
      const sale = await buy("multibanco")
      const [first] = await inboxOf(sale)
      const corrected = { email: "corrected@example.com" }
      await store.admin.post(`/admin/orders/${sale.orderId}`, corrected)

      expect(await act("resend", sale)).toMatchObject({ status: 200 })

      expect(await inboxOf(corrected)).toMatchObject([{ text: first.text }])
      expect(await inboxOf(sale)).toHaveLength(1)
    })

    it("withdraws links and references, cancels nothing, and reminds of neither", async () => {
      const sale = await buy("multibanco")
      const wrong = await orders.ask(sale, { amount: 2 })
      expect(await inboxOf(sale)).toHaveLength(2)

      expect((await act("withdraw", sale)).body).toMatchObject({
        payment: { status: "closed" },
        order: { outstanding_amount: 24.6, can_withdraw: false, payable_references: [] },
      })

      expect(await orders.atSibs(sale.id)).toMatchObject({ state: "canceled" })
      for (const link of [sale, wrong]) {
        expect(await payments.retry(link, { method: "card" })).toMatchObject(refusal("not_payable"))
      }
      expect(await act("resend", sale)).toMatchObject(refusal("nothing_to_send"))
      expect(await act("withdraw", sale)).toMatchObject({ status: 200 })
      await payments.passTime(sale, "6 days 1 hour")
      await payments.passTime(sale, "1 day")
      await orders.settleAgain(sale)
      expect(await orders.statusOf(sale)).toBe("pending")
      expect(await inboxOf(sale)).toHaveLength(2)

      await orders.ask(sale, { amount: 20 })
      expect((await subjectsOf(sale)).slice(2)).toEqual(["Pay €20.00 for order #"])
    })

    it("still puts on the order a push that is approved after its withdrawal", async () => {
      const sale = await buy("mbway")

      await act("withdraw", sale)
      await store.simulator.control.approve(sale.id)

      await payments.untilPaid(sale)
      expect(orders.events("sibs.order.paid", sale)).toHaveLength(1)
      expect(orders.events("sibs.payment.paid", sale)).toEqual([
        expect.not.objectContaining({ no_notification: true }),
      ])
    })

    it("sends nothing about a request with no_notification, until it is resent", async () => {
      const order = await draft()
      await orders.ask(order, { method: "multibanco", no_notification: true })
      await payments.passTime(order, "50 hours")

      expect(await inboxOf(order)).toEqual([])
      for (const name of ["sibs.payment.pending", "sibs.payment.expiring"]) {
        expect(orders.events(name, order)).toMatchObject([{ no_notification: true }])
      }
      await act("resend", order)
      expect(await subjectsOf(order)).toEqual(["Multibanco reference for order #"])
    })

    it("sends nothing about an order with no_notification, and says so", async () => {
      const order = await draft({ no_notification: true })
      await orders.ask(order)

      expect(await act("resend", order)).toMatchObject(refusal("cannot_email"))
      expect(await orders.widget(order)).toMatchObject({ order: { can_email: false } })
      expect(await inboxOf(order)).toEqual([])
    })

    it.each(["resend", "withdraw"])("finds no order to %s by an unknown id", async (action) => {
      expect(await act(action, { orderId: "order_unknown" })).toMatchObject({ status: 404 })
    })
  })

  it("holds up no payment while the provider fails, and then sends what is still true", async () => {
    const restore = await payments.refuseInserts("demo_email", "true")
    const [unpaid, paid] = [await buy("multibanco"), await buy("multibanco")]
    await payments.passTime(paid, "50 hours")
    await store.waitFor(async () => (await report()).waiting === 3)
    expect((await report()).last_error).toMatch(/refused/)

    await store.simulator.control.payReference(paid.id)
    await payments.untilPaid(paid)
    expect(store.events.named("sibs.payment.paid", { order_id: paid.orderId })).toHaveLength(1)
    await restore()
    await store.waitFor(async () => (await sendWhatWaits()) && (await report()).waiting === 0)

    expect(await subjectsOf(unpaid)).toEqual(["Multibanco reference for order #"])
    expect(await inboxOf(paid)).toEqual([])
  })

  it("sends none while they are off, and still previews them in the shop's name", async () => {
    await store.admin.post("/admin/sibs/settings", { emails: false, brand_name: "Mercearia" })

    const sale = await buy("multibanco")
    expect(await store.admin.post(`/admin/sibs/orders/${sale.orderId}/resend`)).toMatchObject({
      body: { code: "cannot_email", details: { cause: "off" } },
    })
    expect(await inboxOf(sale)).toEqual([])
    const { previews, ...state } = await report()
    expect(state).toEqual({ enabled: false, has_provider: true, waiting: 0, last_error: null })
    expect(previews).toHaveLength(30)
    expect(previews[0].subject).toMatch(/ · Mercearia$/)
  })
})
