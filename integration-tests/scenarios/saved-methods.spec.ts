import { ContainerRegistrationKeys, Modules } from "@medusajs/framework/utils"
import { PROVIDER_IDS } from "../../demo/store/fixtures"
import type { SibsAccountResponse } from "../../src/domain/accounts/settings"
import { reseal, secretOf } from "../../src/modules/sibs/ledger/saved-methods"
import { Vault } from "../../src/modules/sibs/settings/vault"
import { describeStore } from "../support"
import { refused } from "../support/orders"
import { paymentsOf } from "../support/payments"
import { ALL_SAVING, type Customer, type Mandate, saversOf } from "../support/savers"

const ROUTE = "/store/sibs/payment-methods"
const AT_REST = "select from sibs_payment_method where id = $1 and due_at > now() + '1 hour'"

describeStore("Saved payment methods", { settings: ALL_SAVING }, (store) => {
  const pay = paymentsOf(store)
  const savers = saversOf(store)
  const control = () => store.simulator.control
  let owner: Customer
  let stranger: Customer
  let oneClick: Mandate

  beforeAll(async () => {
    owner = await savers.register()
    stranger = await savers.register()
    oneClick = await savers.approvedMandate(owner, { usage: "on_session" })
  })
  afterEach(() => control().clearFaults())

  const shown = async ({ id }: { id: string }) =>
    (await savers.list(owner)).find((method) => method.id === id)
  const lookAgain = ({ id }: { id: string }) =>
    store.sql("update sibs_payment_method set due_at = now() where id = $1", [id])
  const latest = async () => (await control().listTransactions({ limit: 1 }))[0]
  const moveAway = (cartId: string) =>
    store.shop.post(`/store/carts/${cartId}`, {
      shipping_address: { address_1: "Rua de Outrem 9", city: "Porto", country_code: "pt" },
    })

  describe("a mandate", () => {
    it("follows the inquiry, whether its notifications are doubled, lost or wrong", async () => {
      const mandate = await savers.askMandate(owner)
      const change = (action: "approve" | "limit" | "suspend" | "cancel", more: object) =>
        control().changeMandate(mandate.mandateId, { action, ...more })
      expect(await shown(mandate)).toMatchObject({ status: "pending", can_pay: false })

      await change("approve", { webhook: { copies: 3 } })
      await savers.untilStatus(mandate, "active")
      await change("limit", { limitCents: 7500 })
      await store.waitFor(async () => (await shown(mandate))?.limit === 75)

      await change("suspend", { webhook: "hold" })
      await change("cancel", { webhook: "drop" })
      await control().releaseWebhooks()
      await savers.untilStatus(mandate, "ended")

      await pay.idle()
      const news = store.events.named("sibs.payment_method.updated", {
        payment_method_id: mandate.id,
      })
      expect(news).toMatchObject([
        { status: "pending", customer_id: owner.id },
        { status: "active", limit: 500 },
        { status: "active", limit: 75 },
        { status: "ended", end_reason: "canceled" },
      ])
      expect(await store.sql("select from sibs_problem")).toEqual([])
    })

    it.each(["refuse", "ignore"] as const)("ends if the shopper should %s it", async (action) => {
      const mandate = await savers.askMandate(owner)
      await control().changeMandate(mandate.mandateId, { action, webhook: "drop" })
      await lookAgain(mandate)

      await savers.untilStatus(mandate, "ended")
      expect(await shown(mandate)).toMatchObject({ end_reason: "not_approved" })
    })

    it("is asked for once, though the reply is lost and the customer asks again", async () => {
      await control().addFault({ call: "mandate-creation", effect: "lose-reply" })
      const { id, mandateId, phone } = await savers.askMandate(owner)
      const again = { method: "mbway", phone: `+351 ${phone}`, usage: "off_session" }
      expect((await owner.shop.post(ROUTE, again)).body).toMatchObject({ payment_method: { id } })

      await control().changeMandate(mandateId, { action: "approve" })
      await savers.untilStatus({ id }, "active")
      expect(await control().listMandates({ phone: `351#${phone}` })).toHaveLength(1)
    })

    it("is asked for after an MB WAY payment, if its customer wished it", async () => {
      const [phone, guestPhone] = [savers.newPhone(), savers.newPhone()]
      const data = { setup_future_usage: "off_session" }
      await pay.buyAndPay({ phone: guestPhone, data })
      await owner.shop.buy("mbway", { phone, data })
      await control().approve((await latest()).id)

      expect(await savers.mandateOf(phone)).toMatchObject({ type: "SUBSCRIPTION" })
      expect(await control().listMandates({ phone: `351#${guestPhone}` })).toEqual([])
    })

    it("pays with one click, in both ways of checking out", async () => {
      const data = { payment_method: oneClick.id }
      await pay.untilPaid(await owner.shop.buy("mbway", { data }))

      const checkout = await owner.shop.payFirst("mbway", { data })
      expect(await pay.view(checkout)).toMatchObject({ saved_method: "chosen" })
      await Promise.all([pay.retry(checkout), pay.retry(checkout)])
      await store.waitFor(async () => (await pay.view(checkout)).status === "paid")
      expect(await savers.chargesOf(oneClick)).toEqual(["paid", "paid"])
    })

    it("is not charged once it is suspended, even if nobody told us", async () => {
      const mandate = await savers.approvedMandate(owner)
      const cart = await owner.shop.createCart()
      await owner.shop.createSession(cart.id, "mbway", { payment_method: mandate.id })
      await control().changeMandate(mandate.mandateId, { action: "suspend", webhook: "drop" })

      expect(await owner.shop.complete(cart.id)).toMatchObject(refused(/suspended/))
      expect(await savers.chargesOf(mandate)).toEqual([])
      expect(await shown(mandate)).toMatchObject({ status: "suspended" })
    })
  })

  describe("somebody else", () => {
    it("learns nothing by naming a method, and can neither list nor remove it", async () => {
      const cart = await owner.shop.createCart()
      const name = async ({ shop }: Pick<Customer, "shop">, payment_method: string) => {
        const data = { payment_method, off_session: true }
        const { status, body } = await shop.createSession(cart.id, "mbway", data)
        return { status, body }
      }
      const forNothing = await name(stranger, "sibspm_nothing")

      expect(forNothing).toMatchObject(refused(/no such saved/))
      expect(await name(stranger, oneClick.id)).toEqual(forNothing)
      expect(await name(store, oneClick.id)).toEqual(forNothing)
      expect(await savers.list(stranger)).toEqual([])
      expect((await stranger.shop.delete(`${ROUTE}/${oneClick.id}`)).status).toBe(404)
      expect((await store.shop.get(ROUTE)).status).toBe(401)
      expect((await store.shop.delete(`${ROUTE}/${oneClick.id}`)).status).toBe(401)
    })

    it("has nothing charged by changing the cart's address, in either way of checking out", async () => {
      const mandate = await savers.approvedMandate(owner)
      const data = { payment_method: mandate.id }
      const [one, other] = [
        await owner.shop.payFirst("mbway", { data }),
        await owner.shop.payFirst("mbway", { data }),
      ]
      for (const { cart } of [one, other]) await moveAway(cart.id)

      expect(await store.shop.complete(one.cart.id)).toMatchObject(refused(/nothing was charged/))
      expect(await pay.retry(other)).toMatchObject(refused(/nothing was charged/))
      expect(await savers.chargesOf(mandate)).toEqual([])
    })

    it("renews no choice by having Medusa restore the owner's session", async () => {
      const mandate = await savers.approvedMandate(owner)
      const { cart, session } = await owner.shop.payFirst("mbway", {
        data: { payment_method: mandate.id },
      })
      await moveAway(cart.id)
      const payments = store.container.resolve(Modules.PAYMENT)
      const { payment_collection_id, ...old } = await payments.retrievePaymentSession(session.id)
      await payments.deletePaymentSession(old.id)
      await payments.createPaymentSession(payment_collection_id, old)

      expect((await store.shop.complete(cart.id)).status).toBe(200)
      expect(await savers.chargesOf(mandate)).toEqual([])
    })

    it.each(["mbway", "system"] as const)(
      "gets no paid order by changing the address during the charge, and completing with %s",
      async (method) => {
        const mandate = await savers.approvedMandate(owner)
        const data = { payment_method: mandate.id }
        const checkout = await owner.shop.payFirst("mbway", { data })
        await control().addFault({ call: "mandate-charge", effect: "pending" })
        await pay.retry(checkout)
        const { id } = await latest()
        expect(await pay.view(checkout)).toMatchObject({ can_cancel: false, methods: [] })

        await moveAway(checkout.cart.id)
        if (method === "system") {
          await store.shop.createSession(checkout.cart.id, method)
          await store.shop.complete(checkout.cart.id)
        }
        await control().approve(id)

        expect((await pay.untilProblem(id, "paid_without_order")).message).toMatch(/address/)
      }
    )
  })

  describe("a card", () => {
    async function payByCard(data: object, saveCard: boolean) {
      const sale = await owner.shop.buy("card", { data: { ...data } })
      const id = await pay.tryAgain(sale)
      await control().approve(id, { saveCard })
      await pay.untilPaid(sale)
      return id
    }
    const cards = async () => (await savers.list(owner)).filter(({ card }) => card)

    it("is saved only with consent, and is then offered by SIBS' form", async () => {
      await payByCard({ setup_future_usage: "on_session" }, false)
      expect(await cards()).toEqual([])

      await payByCard({ setup_future_usage: "on_session" }, true)
      const [card] = await cards()
      expect(card).toMatchObject({ status: "active", can_pay: true, card: { brand: "visa" } })

      const id = await payByCard({ payment_method: card.id }, false)
      const [{ token }] = await control().listCards()
      expect((await control().findTransaction(id))?.checkoutRequest).toMatchObject({
        tokenisation: { paymentTokens: [{ value: token }] },
      })
    })

    it("ends once SIBS has lost it, and the shopper can type another", async () => {
      const [[card], [{ token }]] = [await cards(), await control().listCards()]
      await control().changeCard(token, { state: "vanished" })
      const checkout = await owner.shop.payFirst("card", { data: { payment_method: card.id } })

      expect(await pay.retry(checkout)).toMatchObject(refused(/has ended/))
      expect(await shown(card)).toMatchObject({ status: "ended" })
      expect((await pay.retry(checkout)).status).toBe(200)
    })
  })

  it("keeps tokens and mandate ids out of every table and event, and so out of every reply", async () => {
    await pay.idle()
    const secrets = [
      ...(await control().listMandates()).map(({ id }) => id),
      ...(await control().listCards()).map(({ token }) => token),
    ]
    const tables = await store.sql(
      "select tablename from pg_tables where tablename ~ '^(sibs_|payment|account_holder)'"
    )
    const rows = await Promise.all(
      tables.map(({ tablename }) => store.sql(`select t::text from ${String(tablename)} t`))
    )
    const stored = JSON.stringify([rows, store.events.all])

    expect(stored).toMatch(/mandateIdentification.*maskedPAN/)
    expect(secrets.filter((secret) => stored.includes(secret))).toEqual([])
    expect(JSON.stringify(await savers.list(owner))).not.toMatch(/secret|v1\./)
  })

  it("brings their secrets under a new encryptionKey", async () => {
    const db = store.container.resolve(ContainerRegistrationKeys.PG_CONNECTION)
    const { id } = await savers.approvedMandate(owner)
    await store.waitFor(async () => (await store.sql(AT_REST, [id])).length > 0)
    const sealed = new Vault(["the old key"]).seal("a mandate's id")
    await store.sql("update sibs_payment_method set sealed_secret = $2 where id = $1", [id, sealed])

    await reseal({ db, vault: new Vault(["the new key", "the old key"]) })

    expect(await secretOf({ db, vault: new Vault(["the new key"]) }, id)).toBe("a mandate's id")
  })

  it("answers Medusa's calls for an account holder's methods", async () => {
    const payments = store.container.resolve(Modules.PAYMENT)
    const provider_id = PROVIDER_IDS.mbway
    const holders = await store.sql("select data from account_holder where provider_id = $1", [
      provider_id,
    ])
    expect(holders).toContainEqual({ data: { id: owner.id } })

    const context = { account_holder: { data: { id: owner.id } } }
    expect(await payments.listPaymentMethods({ provider_id, context })).toContainEqual({
      id: oneClick.id,
      provider_id,
      data: expect.objectContaining({ can_charge: false, created: 0 }),
    })
  })

  it("does not show in a store that has turned none on", async () => {
    const off = { mbway_mandates: false, saved_cards: false, card_agreements: false }
    await store.admin.post("/admin/sibs/settings", off)
    const { id, shop } = await savers.register()
    const data = { payment_method: "the storefront's own", setup_future_usage: "off_session" }
    const checkout = await shop.payFirst("mbway", { data })
    const setUp = await shop.post(ROUTE, {
      method: "mbway",
      phone: "912345678",
      usage: "on_session",
    })
    await store.admin.post("/admin/sibs/settings", ALL_SAVING)

    expect(await pay.view(checkout)).toMatchObject({ saved_method: null })
    expect(setUp).toMatchObject(refused(/does not save/))
    expect(await store.sql("select from account_holder where data ->> 'id' = $1", [id])).toEqual([])
  })

  it("stays with its account when the sales channel moves to another", async () => {
    const checkout = await owner.shop.payFirst("mbway", { data: { payment_method: oneClick.id } })
    const terminal = await control().addTerminal({})
    const { body } = await store.admin.post("/admin/sibs/accounts", {
      name: "Second",
      root_url: store.simulator.url,
      terminal_id: terminal.terminalId,
      client_id: terminal.clientId,
      bearer_token: terminal.bearerToken,
      sales_channel_ids: [await store.admin.firstId("/admin/sales-channels", "sales_channels")],
    })
    const [listed, paying] = [await savers.list(owner), await pay.retry(checkout)]
    const { account } = body as SibsAccountResponse
    await store.admin.post(`/admin/sibs/accounts/${account.id}`, { sales_channel_ids: [] })

    expect(listed).toEqual([])
    expect(paying).toMatchObject(refused(/nothing was charged/))
  })

  it("works in a second storefront on the same terminal, under that one's name", async () => {
    const { body } = await store.admin.post("/admin/sibs/accounts", {
      name: "Same terminal",
      sales_channel_ids: [await store.admin.firstId("/admin/sales-channels", "sales_channels")],
    })
    const { account } = body as SibsAccountResponse
    const [listed, mandate] = [await shown(oneClick), await savers.approvedMandate(owner)]
    const charged = await savers.charge(await savers.unpaidOrder(owner), mandate)
    await store.admin.post(`/admin/sibs/accounts/${account.id}`, { sales_channel_ids: [] })

    expect(listed).toMatchObject({ can_pay: true })
    expect(charged.body).toMatchObject({ charge: { status: "paid" } })
    expect(
      (await store.admin.get(`/admin/sibs/transactions?account_id=${account.id}`)).body
    ).toMatchObject({ count: 1 })
  })

  describe("removal while SIBS is down", () => {
    const isCanceled = async ({ phone }: Mandate) =>
      (await savers.mandateOf(phone)).state === "canceled"
    const untilTried = ({ id }: Mandate) =>
      store.waitFor(async () => {
        const owed = "select from sibs_payment_method where id = $1 and owes_cancellation"
        return (await store.sql(`${owed} and failures > 0`, [id])).length > 0
      })

    it("stops a choice that was made, and stays owed until SIBS takes it", async () => {
      const mandate = await savers.approvedMandate(owner)
      const checkout = await owner.shop.payFirst("mbway", { data: { payment_method: mandate.id } })
      await control().addFault({ call: "mandate-cancel", effect: "http", status: 503, times: 1 })

      expect((await owner.shop.delete(`${ROUTE}/${mandate.id}`)).status).toBe(200)
      expect(await shown(mandate)).toBeUndefined()
      expect(await pay.retry(checkout)).toMatchObject(refused(/nothing was charged/))
      await store.waitFor(() => isCanceled(mandate))
      expect(await savers.chargesOf(mandate)).toEqual([])
    })

    it("follows a customer's deletion, also for a mandate that is approved afterwards", async () => {
      const [active, asked] = [
        await savers.approvedMandate(stranger),
        await savers.askMandate(stranger),
      ]
      const order = await savers.unpaidOrder(stranger)
      await control().addFault({ call: "mandate-cancel", effect: "drop-connection" })
      await store.admin.delete(`/admin/customers/${stranger.id}`)
      await Promise.all([untilTried(active), untilTried(asked)])
      expect(await savers.charge(order, active)).toMatchObject(refused(/no such saved/))

      await control().clearFaults()
      await control().changeMandate(asked.mandateId, { action: "approve" })
      await lookAgain(active)
      await store.waitFor(async () => (await isCanceled(active)) && isCanceled(asked))
      const kept = "select from sibs_payment_method where customer_id = $1 and phone is not null"
      await store.waitFor(async () => (await store.sql(kept, [stranger.id])).length === 0)
    })
  })
})
