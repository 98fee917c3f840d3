import { randomBytes, randomUUID } from "node:crypto"

import { HttpClient } from "../../harness/clients/http"
import type {
  SibsAccountListResponse,
  SibsAccountResponse,
} from "../../src/domain/accounts/settings"
import type { SimulatorCredentials } from "../../src/simulator"
import { describeStore } from "../support"
import { AdminApi } from "../support/admin-api"
import { paymentsOf, PHONE, type Sale } from "../support/payments"
import { deliver, seal } from "../support/webhooks"

const settings = {
  return_url: "https://shop.example/thanks",
  brand_name: "The Shop",
  brand_logo_url: "https://shop.example/logo.png",
}

describeStore("accounts", { settings }, (store) => {
  const pay = paymentsOf(store)
  const api = new AdminApi(store)
  const sibs = () => store.simulator.control
  const save = (body: object) => store.admin.post("/admin/sibs/settings", body)
  const finding = (code: string) =>
    store.waitFor(async () => (await api.health()).findings.find((found) => found.code === code), {
      what: code,
    })
  const refund = async (sale: { orderId: string }) =>
    store.admin.post(`/admin/payments/${await pay.paymentId(sale)}/refund`, { amount: 10 })
  const fieldsOf = (terminal: SimulatorCredentials) => ({
    root_url: store.simulator.url,
    terminal_id: terminal.terminalId,
    client_id: terminal.clientId,
    bearer_token: terminal.bearerToken,
    webhook_key: terminal.webhookKey,
    multibanco_entity: terminal.multibancoEntity,
  })

  afterEach(() => sibs().clearFaults())

  describe("for a sales channel", () => {
    let outlet: { id: string; channelId: string; terminal: SimulatorCredentials; shop: HttpClient }

    async function create<Row = { id: string }>(path: string, name: string, body: object) {
      return ((await store.admin.post(path, body)).body as Record<string, Row>)[name]
    }

    async function openChannel() {
      const { id } = await create("/admin/sales-channels", "sales_channel", { name: "Outlet" })
      const key = await create<{ id: string; token: string }>("/admin/api-keys", "api_key", {
        title: "Outlet",
        type: "publishable",
      })
      const location = await store.admin.firstId("/admin/stock-locations", "stock_locations")
      const products = (await store.sql("select id from product")).map((row) => row.id)
      await store.admin.post(`/admin/api-keys/${key.id}/sales-channels`, { add: [id] })
      await store.admin.post(`/admin/stock-locations/${location}/sales-channels`, { add: [id] })
      await store.admin.post(`/admin/sales-channels/${id}/products`, { add: products })
      return { id, shop: new HttpClient(store.url, { "x-publishable-api-key": key.token }) }
    }

    /** The cart moves to the channel only after its session is made. */
    async function buyAtOutlet(method: "mbway" | "multibanco") {
      const cart = await store.shop.createCart()
      await store.shop.createSession(cart.id, method, { phone: PHONE })
      await outlet.shop.post(`/store/carts/${cart.id}`, { sales_channel_id: outlet.channelId })
      const { order } = (await store.shop.complete(cart.id)).body as { order: { id: string } }
      const [attempt] = await pay.attempts({ orderId: order.id })
      const [{ token }] = await store.sql(
        "select token from sibs_payment_request where order_id = $1",
        [order.id]
      )
      return { orderId: order.id, token: String(token), id: String(attempt.transaction_id) }
    }

    it("shows nothing of accounts while there is only one", async () => {
      const { accounts } = await api.read<SibsAccountListResponse>("accounts")

      expect(accounts).toMatchObject([{ id: "default", is_default: true, name: null }])
      expect(await api.read("metrics")).not.toContain("account_id")
      expect(await api.read("transactions/export")).not.toContain("account")
    })

    it("takes a terminal of its own, and gives no secret back", async () => {
      const channel = await openChannel()
      const webhookKey = randomBytes(32).toString("base64")
      const terminal = await sibs().addTerminal({ multibancoEntity: "22222", webhookKey })

      const { status, body } = await store.admin.post("/admin/sibs/accounts", {
        ...fieldsOf(terminal),
        name: "Outlet",
        sales_channel_ids: [channel.id],
        return_url: "https://outlet.example/{order_id}",
      })

      expect(status).toBe(200)
      expect(JSON.stringify(body)).not.toContain(terminal.bearerToken)
      const { id, missing } = (body as SibsAccountResponse).account
      expect(missing).toEqual([])
      expect((await store.admin.post(`/admin/sibs/accounts/${id}/test`)).body).toMatchObject({
        ok: true,
      })
      outlet = { id, channelId: channel.id, terminal, shop: channel.shop }
    })

    it.each([
      ["name", "taken", () => ({ name: "outlet" })],
      ["terminal_id", "taken", () => ({ terminal_id: store.simulator.credentials.terminalId })],
      ["sales_channel_ids", "taken", () => ({ sales_channel_ids: [outlet.channelId] })],
      ["sales_channel_ids", "not_found", () => ({ sales_channel_ids: ["sc_missing"] })],
      ["bearer_token", "required", () => ({ bearer_token: undefined })],
      ["retention_days", "unknown", () => ({ retention_days: 1 })],
    ])("refuses another whose %s is %s", async (field, code, change) => {
      const other = { ...fieldsOf(outlet.terminal), name: "Other", terminal_id: 777, ...change() }

      expect(await store.admin.post("/admin/sibs/accounts", other)).toMatchObject({
        status: 400,
        body: { errors: [{ field, code }] },
      })
    })

    it("takes the channel's payments, with its entity, key and return URL", async () => {
      const [there, here] = [await buyAtOutlet("multibanco"), await pay.buy("multibanco")]
      await sibs().payReference(there.id)
      await pay.untilPaid(there)

      expect(await pay.view(there)).toMatchObject({
        attempt: { entity: "22222" },
        return_url: `https://outlet.example/${there.orderId}`,
      })
      expect((await pay.view(here)).return_url).toContain(settings.return_url)
      expect(await pay.notifications(there.id)).not.toEqual([])
      expect(await api.transactions(`account_id=${outlet.id}`)).toMatchObject([
        { transaction_id: there.id, account_id: outlet.id, account_name: "Outlet" },
      ])
      expect(await api.transactions("account_id=default")).toMatchObject([
        { transaction_id: here.id, account_name: null },
      ])
      expect(await api.read("transactions/export")).toMatch(new RegExp(`${there.id}.*;Outlet`))
    })

    it("does not let one terminal's outage hold up the other's payments", async () => {
      const [there, here] = [await buyAtOutlet("mbway"), await pay.buy("mbway")]
      await pay.idle()
      const { terminalId } = outlet.terminal
      await sibs().addFault({ call: "status", effect: "hang", terminalId })
      await store.sql(
        `insert into sibs_transaction (id, account_id, spg_transaction_id, method, amount_cents, deadline, due_at, urgent)
         select 'stuck_' || n, account_id, 'stuck' || n, method, amount_cents, deadline, now(), true
           from sibs_transaction, generate_series(1, 30) n where spg_transaction_id = $1`,
        [there.id]
      )
      const stuck = "select from sibs_transaction where id like 'stuck%' and leased_until > now()"
      await store.waitFor(async () => (await store.sql(stuck)).length >= 16)

      await sibs().approve(here.id)
      await pay.untilState(here.id, "paid")

      expect(await store.sql(stuck)).toHaveLength(16)
      expect(await store.sql("select from sibs_transaction where failures > 0")).toEqual([])
      await sibs().clearFaults()
      await store.waitFor(async () => {
        await store.sql("delete from sibs_transaction where id like 'stuck%' and lease_id is null")
        return (await store.sql(stuck)).length === 0
      })
    })

    it("names the account whose token is rejected, in health and metrics", async () => {
      await store.admin.post(`/admin/sibs/accounts/${outlet.id}`, { bearer_token: "expired" })
      await store.admin.post(`/admin/sibs/accounts/${outlet.id}/test`)
      await store.admin.post("/admin/sibs/settings/test")

      expect(await finding("credentials_rejected")).toMatchObject({
        message: expect.stringContaining('"Outlet"'),
        detail: { account_id: outlet.id },
      })
      expect(await api.read("metrics")).toMatch(
        /^sibs_account_health_finding\{.*"Outlet".*"credentials_rejected".*\} 1$/m
      )
      await store.admin.post(`/admin/sibs/accounts/${outlet.id}`, fieldsOf(outlet.terminal))
    })

    it("refunds where the payment began, after the account has moved to another terminal", async () => {
      const sale = await buyAtOutlet("mbway")
      await sibs().approve(sale.id)
      await pay.untilPaid(sale)
      const moved = { ...fieldsOf(await sibs().addTerminal({})), sales_channel_ids: [] }
      await store.admin.post(`/admin/sibs/accounts/${outlet.id}`, moved)

      expect(await refund(sale)).toMatchObject({ status: 200 })
      expect(await sibs().findTransaction(sale.id)).toMatchObject({ refundedCents: 1000 })
      expect(await pay.transaction(sale.id)).toMatchObject({ account_id: outlet.id })
    })

    it("is a second shop on the default account's terminal, where it has no credentials", async () => {
      const { status, body } = await store.admin.post("/admin/sibs/accounts", {
        name: "Second",
        sales_channel_ids: [outlet.channelId],
        brand_name: "Second Shop",
        return_url: "https://second.example/{order_id}",
      })
      expect(status).toBe(200)
      const { account } = body as SibsAccountResponse
      const path = `/admin/sibs/accounts/${account.id}`
      expect(account).toMatchObject({ uses_default_terminal: true, terminal_id: null, missing: [] })
      expect((await store.admin.post(`${path}/test`)).body).toMatchObject({ ok: true })

      const sale = await buyAtOutlet("multibanco")
      await sibs().payReference(sale.id)
      await pay.untilPaid(sale)
      expect(await pay.view(sale)).toMatchObject({
        attempt: { entity: store.simulator.credentials.multibancoEntity },
        brand: { name: "Second Shop", logo_url: null },
        return_url: `https://second.example/${sale.orderId}`,
        cancel_url: "https://second.example/",
      })
      expect(await api.transactions(`account_id=${account.id}`)).toMatchObject([
        { transaction_id: sale.id, account_name: "Second" },
      ])
      expect(await api.transactions(`account_id=default&q=${sale.id}`)).toEqual([])
      expect(await api.read("metrics")).not.toContain(account.id)
      expect(await save({ brand_name: "The Shop" })).toMatchObject({ status: 200 })

      const own = fieldsOf(await sibs().addTerminal({}))
      expect(
        (await store.admin.post(path, { ...own, bearer_token: undefined })).body
      ).toMatchObject({
        errors: [{ field: "bearer_token", code: "required" }],
      })
      expect((await store.admin.post(path, own)).body).toMatchObject({
        account: { uses_default_terminal: false, terminal_id: String(own.terminal_id) },
      })
      const back = { uses_default_terminal: true, sales_channel_ids: [] }
      expect((await store.admin.post(path, { ...back, terminal_id: 5 })).body).toMatchObject({
        errors: [{ field: "terminal_id", code: "default_terminal" }],
      })
      expect((await store.admin.post(path, back)).body).toMatchObject({
        account: { uses_default_terminal: true, terminal_id: null, bearer_token_set: false },
      })
    })
  })

  describe("once the store is live", () => {
    let testReference: Sale
    let paid: Sale

    async function checkOut(phone: string) {
      const cart = await store.shop.createCart()
      await store.shop.createSession(cart.id, "mbway", { phone })
      return () => store.shop.complete(cart.id)
    }

    beforeAll(async () => {
      testReference = await pay.buy("multibanco")
      await save({ ...fieldsOf(await sibs().addTerminal({})), mode: "live" })
    })

    it("marks test money, and lets it pay no order", async () => {
      expect(await pay.view(testReference)).toMatchObject({ mode: "test" })
      const liveId = await pay.tryAgain(testReference)

      await sibs().payReference(testReference.id)
      await pay.untilProblem(testReference.id, "test_money")

      expect(await pay.books(testReference)).toMatchObject({ captures: [] })
      expect(await pay.view(testReference)).toMatchObject({ mode: "live", status: "pending" })
      expect(await pay.transaction(testReference.id)).toMatchObject({ mode: "test" })
      expect(await api.transactions("mode=live")).toMatchObject([{ transaction_id: liveId }])
      expect(await api.read("transactions/export")).toMatch(
        new RegExp(`${testReference.id}.*;test`)
      )
    })

    it("sends one phone no more than the limit of unpaid requests, however many carts ask at once", async () => {
      await save({ mbway_hourly_limit: 2 })
      paid = await pay.buyAndPay({ phone: "931111111" })
      const typings = ["931111111", "+351 931 111 111", "351#931111111", "931 111 111."]
      const completions = []
      for (const phone of typings) completions.push(await checkOut(phone))

      const replies = await Promise.all(completions.map((complete) => complete()))

      expect(replies.map(({ status }) => status).sort()).toEqual([200, 200, 429, 429])
      const refused = { status: 429, body: { code: "too_many_requests" } }
      const retryWith = (phone: string) => pay.retry(testReference, { method: "mbway", phone })
      expect(await retryWith("931111111")).toMatchObject(refused)
      expect(await retryWith("932222222")).toMatchObject({
        status: 200,
      })

      // In the order in which the workers lock them, or the two can deadlock.
      await store.sql(
        `update sibs_transaction set created_at = now() - interval '61 minutes'
          where id in (select id from sibs_transaction order by id for update)`
      )
      const again = completions[replies.findIndex(({ status }) => status === 429)]
      expect(await again()).toMatchObject({ status: 200 })
    })

    it("names a surge of declines", async () => {
      await store.sql(
        `insert into sibs_transaction (id, account_id, method, amount_cents, deadline, state)
         select 'declined_' || n, account_id, method, amount_cents, deadline, 'declined'
           from sibs_transaction, generate_series(1, 20) n where spg_transaction_id = $1`,
        [paid.id]
      )

      expect(await finding("declines_surge")).toMatchObject({ severity: "warning" })
    })

    it("changes nothing on the live account after going back to test credentials", async () => {
      await store.admin.connectSimulator(store.simulator)

      expect(await refund(paid)).toMatchObject({
        status: 400,
        body: { message: expect.stringContaining("test mode") },
      })
      expect(await sibs().findTransaction(paid.id)).toMatchObject({ operations: [] })
      await finding("live_account_held_back")
    })
  })

  it("acknowledges with the number 200 where that is chosen", async () => {
    await save({ ack_status_code: "200_number" })
    const payload = JSON.stringify({ notificationID: randomUUID() })
    const reply = await deliver(store.url, seal(store.simulator.credentials.webhookKey, payload))

    expect(JSON.parse(reply.text)).toMatchObject({ statusCode: 200 })
  })
})
