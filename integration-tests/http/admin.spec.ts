import { ContainerRegistrationKeys } from "@medusajs/framework/utils"
import { HttpClient } from "../../harness/clients/http"
import { lisbonDay } from "../../src/domain/shared/lisbon"
import type { SibsTransactionListResponse } from "../../src/types/lists"
import type { SibsNotificationResponse } from "../../src/types/notifications"
import type { SibsUnpaidOrderListResponse } from "../../src/types/orders"
import type { SibsStatisticsResponse } from "../../src/types/statistics"
import type { SibsTransactionResponse } from "../../src/types/transactions"
import { listAttempts } from "../../src/use-cases/admin/attempts"
import { services } from "../../src/use-cases/services"
import { describeStore } from "../support"
import { AdminApi, type Payment } from "../support/admin-api"
import { merchantOf } from "../support/merchant"
import { ordersOf } from "../support/orders"
import { paymentsOf } from "../support/payments"

describeStore("The admin routes", {}, (store) => {
  const api = new AdminApi(store)
  const merchant = merchantOf(store)
  let paid: Payment
  let open: Payment
  let polled: Payment

  const idsOf = async (query: string) => (await api.transactions(query)).map(({ id }) => id)
  const unpaid = async (query = "") =>
    (await api.read<SibsUnpaidOrderListResponse>(`orders?${query}`)).orders
  const exported = async (query = "") =>
    (await api.read<string>(`transactions/export?${query}`)).split("\r\n").slice(0, -1)

  beforeAll(async () => {
    paid = await api.pay("mbway")
    open = await api.start("multibanco")
    polled = await api.pay("mbway", "drop")
  })

  describe("payments", () => {
    it("lists them newest first, in euros, with the phone masked", async () => {
      const reply = await api.read<SibsTransactionListResponse>("transactions?limit=2&offset=1")

      expect(reply).toMatchObject({ count: 3, count_capped: false, offset: 1, limit: 2 })
      expect(reply.transactions).toMatchObject([
        { transaction_id: open.sibsId, method: "multibanco", state: "pending", captured_amount: 0 },
        { order_id: paid.orderId, state: "paid", amount: 24.6, masked_phone: "+351 ••••••678" },
      ])
    })

    it("finds one by its reference, its order number or any of its ids", async () => {
      const [{ merchant_transaction_id = "" } = {}] = await api.transactions(`q=${open.id}`)
      const spoken = open.reference.replace(/(...)(...)/, "$1 $2 ")
      const searches = [spoken, open.reference, `#${open.displayId}`, open.displayId]

      for (const q of [...searches, ` ${open.sibsId} `, open.orderId, merchant_transaction_id]) {
        expect([q, await idsOf(`q=${encodeURIComponent(String(q))}`)]).toEqual([q, [open.id]])
      }
    })

    it.each(["%", "_", "(a[", "\\@*", "' OR 1=1 --", "a\0b", "?", "9".repeat(400)])(
      "takes the search %j as plain text",
      async (q) => {
        for (const list of ["transactions", "notifications", "problems"]) {
          expect(await api.read(`${list}?q=${encodeURIComponent(q)}`)).toMatchObject({ count: 0 })
          const byId = await api.read(`${list}?transaction_id=${encodeURIComponent(q)}`)
          expect(byId).toMatchObject({ count: 0 })
        }
      }
    )

    it("filters by state, method and date", async () => {
      const today = lisbonDay(new Date())

      expect(await idsOf("state=paid")).toEqual([polled.id, paid.id])
      expect(await idsOf("state[]=paid&state[]=pending")).toEqual([polled.id, open.id, paid.id])
      expect(await idsOf("method=multibanco")).toEqual([open.id])
      expect(await idsOf("method=multibanco&state=paid")).toEqual([])
      expect(await idsOf(`paid_at[$lte]=${today}&method=mbway`)).toEqual([polled.id, paid.id])
      expect(await idsOf(`created_at[$gt]=${today}`)).toEqual([])
    })

    it.each(["state=rich", "limit=-1", "limit=1001", "offset=x", "created_at[$gte]=soon", "a=b"])(
      "refuses the query %s",
      async (query) => {
        const reply = await store.admin.get(`/admin/sibs/transactions?${query}`)
        expect(reply).toMatchObject({ status: 400, body: { type: "invalid_data" } })
      }
    )

    it("tells the story of one in order, under SIBS' id too", async () => {
      const { transaction } = await api.read<SibsTransactionResponse>(`transactions/${paid.sibsId}`)
      const story = transaction.timeline.map(({ type }) => type)

      expect(story.slice(0, 2)).toEqual(["call", "call"])
      expect(story.slice(-3)).toEqual(["status", "move", "applied"])
      expect(story).toContain("notification")
    })

    it.each(["transactions/nothing", "notifications/nothing", "transactions/%00"])(
      "answers 404 for %s",
      async (path) => expect((await store.admin.get(`/admin/sibs/${path}`)).status).toBe(404)
    )

    it("tallies 30 days by method: the money, and what only polling found", async () => {
      const { statistics } = await api.read<SibsStatisticsResponse>("statistics")

      expect(new Set(statistics.days).size).toBe(30)
      expect(statistics.tallies).toMatchObject([
        {
          day: statistics.days[29],
          method: "mbway",
          paid: 2,
          found_by_polling: 1,
          paid_amount: 49.2,
        },
        { method: "multibanco", paid: 0, open: 1, unpaid: 0 },
      ])
      const today = { day: statistics.days[29], returned_amount: 0 }
      expect(statistics.money).toEqual([
        { ...today, method: "mbway", taken_amount: 49.2, awaited_amount: 0 },
        { ...today, method: "multibanco", taken_amount: 0, awaited_amount: 24.6 },
      ])
    })
  })

  describe("the export", () => {
    it("opens in a Portuguese spreadsheet", async () => {
      const response = await fetch(`${store.url}/admin/sibs/transactions/export`, store.admin)
      const bytes = Buffer.from(await response.arrayBuffer())
      const [header, first, second] = bytes.toString().split("\r\n")

      expect(response.headers.get("content-type")).toBe("text/csv; charset=utf-8")
      expect(header).toMatch(/^\ufeffcreated_at;paid_at;order_display_id;method;/)
      expect(first).toContain(`;${paid.displayId};mbway;paid;24,60;24,60;0,00;eur;`)
      expect(first).toMatch(RegExp(`;test;"=""${paid.displayId}""";sibs$`))
      expect(second).toContain(`;"=""${open.reference}""";`)
    })

    it("takes the list's filters, and has its header even when nothing matches", async () => {
      expect(await exported("state=paid")).toHaveLength(3)
      expect(await exported("state=expired")).toHaveLength(1)
    })

    it.each(["=1+1", "+1+1", "-1+1", "@SUM(A1)"])("writes SIBS' id %s as text", async (id) => {
      await api.notify({
        transactionID: id,
        paymentStatus: "Success",
        paymentType: "PURS",
        amount: { value: 5, currency: "EUR" },
        merchant: { terminalId: store.simulator.credentials.terminalId },
      })
      const query = `transaction_id=${encodeURIComponent(id)}`

      expect(await store.waitFor(async () => (await exported(query))[1])).toContain(`;'${id};`)
    })
  })

  describe("movements", () => {
    const june = "happened_at[$gte]=2025-06-01&happened_at[$lte]=2025-06-30"
    const csv = (query: string) => api.read<string>(`movements/export?${query}`)
    const refund = async (payment: Payment, amount: number) =>
      store.admin.post(`/admin/payments/${await paymentsOf(store).paymentId(payment)}/refund`, {
        amount,
      })

    it("marks a date that is only when we noticed", async () => {
      expect(
        await api.movements(`order_id[]=${polled.orderId}&order_id[]=${paid.orderId}`)
      ).toMatchObject([
        { kind: "payment", amount: 24.6, transaction_id: polled.sibsId, date_source: "noticed" },
        { order_display_id: paid.displayId, method: "mbway", date_source: "sibs" },
      ])
      expect(await api.transactions("state=paid")).toMatchObject([
        { paid_at_source: "noticed" },
        { paid_at_source: "sibs" },
      ])
    })

    it("dates a refund today, and leaves the payment's month as it was, to midnight in Lisbon", async () => {
      const [last, first] = [await api.pay("mbway"), await api.pay("mbway")]
      const date = "update sibs_movement set happened_at = $2 where transaction_id = $1"
      await store.sql(date, [last.id, "2025-06-30T22:59:59.999Z"])
      await store.sql(date, [first.id, "2025-06-30T23:00:00Z"])
      const closed = await csv(june)
      expect(closed.split("\r\n").slice(1, -1)).toEqual([
        expect.stringMatching(`^2025-06-30 23:59:59;sibs;payment;24,60;eur;.*${last.sibsId}`),
      ])

      await refund(last, 10)

      const [operation] =
        (await store.simulator.control.findTransaction(last.sibsId))?.operations ?? []
      const today = lisbonDay(new Date())
      expect(await csv(june)).toBe(closed)
      expect(await csv(`happened_at[$gte]=${today}&happened_at[$lte]=${today}`)).toMatch(
        RegExp(`\n${today} [\\d:]+;sibs;refund;-10,00;eur;.*${last.sibsId};.*${operation.id}`)
      )
      const [movement] = await api.movements(`q=${operation.id}&kind=refund`)
      const announced = () => store.events.named("sibs.movement.recorded", { id: movement.id })[0]
      expect(await store.waitFor(announced)).toEqual({ ...movement, order_is_draft: undefined })
    })

    it("gives a reader who pages by `after` the row whose commit was overtaken", async () => {
      const idsAfter = async (id: string) =>
        (await api.movements(`after=${id}`)).map((row) => row.id)
      const [first, ...rest] = await idsAfter("start")
      expect(await idsAfter(first)).toEqual(rest)

      const slow = await store.container
        .resolve(ContainerRegistrationKeys.PG_CONNECTION)
        .transaction()
      const row = await slow("sibs_movement").where({ id: first }).first()
      await slow("sibs_movement").insert({ ...row, id: "sibsmov_0", sequence: null, due_at: null })
      await refund(polled, 1)
      const overtaking = await idsAfter(rest.at(-1) ?? "").finally(() => slow.commit())

      expect(overtaking).toHaveLength(1)
      expect(await idsAfter(overtaking[0])).toEqual(["sibsmov_0"])
      await store.sql("delete from sibs_movement where id = 'sibsmov_0'")
    })

    it.each([
      ["after=nothing", 404],
      ["after=", 400],
      ["kind=fee", 400],
      ["happened_at[$lte]=2026-02-30", 400],
    ])("answers %s with %d, also for the export", async (query, status) => {
      for (const path of ["movements", "movements/export"]) {
        expect((await store.admin.get(`/admin/sibs/${path}?${query}`)).status).toBe(status)
      }
    })
  })

  describe("a timeline", () => {
    const timelineOf = async ({ id }: Payment) =>
      (await api.read<SibsTransactionResponse>(`transactions/${id}`)).transaction.timeline

    it.each([
      ["credits the notification that Status lagged behind", "normal", "webhook"],
      ["credits the poll where no notification came", "drop", "poll"],
    ] as const)("%s", async (_name, webhook, cause) => {
      const { control } = store.simulator
      await control.configure({ statusLagMs: 1000 })
      const payment = await api.start("mbway")
      await control.approve(payment.sibsId, { webhook })
      await api.reaches(payment, "paid").finally(() => control.configure({ statusLagMs: 0 }))

      const steps = (await timelineOf(payment)).filter((entry) => "cause" in entry)
      expect(steps.slice(-2)).toMatchObject([
        { type: "status", subject: "Success", cause },
        { type: "move", to: "paid", cause },
      ])
    })

    it("has the notes of a record and of a dismissal", async () => {
      const late = await api.payLate()
      const [problem] = await api.problems(`order_id=${late.orderId}`)
      const record = { kind: "refund", amount: 5, note: "In the Backoffice" }
      await store.admin.post(`/admin/sibs/transactions/${late.id}/record`, record)
      await paymentsOf(store).resolve(problem, { action: "dismiss", note: "The rest in cash" })

      expect(await timelineOf(late)).toEqual(
        expect.arrayContaining([
          expect.objectContaining({ ...record, is_recorded: true }),
          expect.objectContaining({ resolution: "dismissed", notes: ["The rest in cash"] }),
        ])
      )
    })
  })

  describe("notifications", () => {
    it("shows a payload with no phone in it", async () => {
      const [row] = await api.notifications(`order_id=${paid.orderId}`)
      const reply = await api.read<SibsNotificationResponse>(
        `notifications/${row?.notification_id}`
      )

      expect(reply.notification).toMatchObject({
        transaction_id: paid.sibsId,
        order_display_id: paid.displayId,
        payload: { paymentStatus: "Success", token: { value: "••••••678" } },
      })
      expect(JSON.stringify(reply)).not.toContain("912345678")
    })

    it("shows a payload that is very deep and holds a NUL", async () => {
      const id = await api.notify({
        note: "a\0b",
        deep: JSON.parse(`${"[".repeat(1000)}${"]".repeat(1000)}`),
      })
      expect(await api.read(`notifications/${id}`)).toMatchObject({
        notification: { payload: { note: "a\0b" } },
      })
    })

    it("replays a processed one with no second effect", async () => {
      const query = `transaction_id=${paid.sibsId}&status=processed`
      const [before] = await api.notifications(query)

      const reply = await store.admin.post(`/admin/sibs/notifications/${before?.id}/replay`)
      await store.waitFor(
        async () => (await api.notifications(query))[0]!.attempts > before!.attempts
      )

      expect(reply.status).toBe(200)
      expect(await store.admin.order(paid.orderId)).toMatchObject({
        payment_collections: [{ payments: [{ captures: [{ amount: 24.6 }] }] }],
      })
      expect(store.events.named("sibs.payment.paid", { order_id: paid.orderId })).toHaveLength(1)
    })

    it("replays all that failed, and pays once Status agrees", async () => {
      const payment = await api.contradict()
      await store.sql("update sibs_transaction set due_at = null where id = $1", [payment.id])
      await store.simulator.control.restoreStatus(payment.sibsId)

      const reply = await store.admin.post("/admin/sibs/notifications/replay", { status: "failed" })

      expect(reply.body).toEqual({ count: 1 })
      await store.waitFor(
        () => store.events.named("sibs.payment.paid", { order_id: payment.orderId })[0]
      )
      expect(await api.notifications("status=failed")).toEqual([])
    })
  })

  describe("problems", () => {
    it("lists late money, rings the admin's bell, and records who refunded it", async () => {
      const late = await api.payLate()
      const [problem] = await api.problems(`q=${late.reference}&status=open&kind=paid_after_cancel`)
      expect(problem).toMatchObject({
        transaction_id: late.sibsId,
        order_id: late.orderId,
        buyer: { name: "Test Shopper", email: "shopper@example.com" },
        detail: { amount: 24.6 },
        actions: ["refund", "attach", "dismiss"],
      })
      await store.waitFor(async () => {
        const feed = await store.admin.get("/admin/notifications?channel=feed")
        return JSON.stringify(feed.body).includes(
          `SIBS payment problem on order #${late.displayId}`
        )
      })

      const path = `/admin/sibs/problems/${problem?.id}/resolve`
      const reply = await store.admin.post(path, { action: "refund", note: "Asked by phone" })

      expect(reply.body).toMatchObject({
        problem: {
          status: "resolved",
          actions: [],
          log: [{ action: "refund", by: expect.stringMatching(/^user_/), note: "Asked by phone" }],
        },
      })
      expect(await api.transactions(`q=${late.sibsId}`)).toMatchObject([{ refunded_amount: 24.6 }])
    })

    it.each([
      { action: "dismiss", note: " " },
      { action: "attach" },
      { action: "refund", amount: 0 },
      { action: "confirm", outcome: "maybe" },
      {},
    ])("refuses the resolution %j", async (body) => {
      expect((await store.admin.post("/admin/sibs/problems/any/resolve", body)).status).toBe(400)
    })
  })

  describe("an order", () => {
    it("has no SIBS payment when it is paid another way", async () => {
      const { orderId } = await store.shop.buy("system")

      expect(await api.read(`orders/${orderId}`)).toMatchObject({
        payment: null,
        order: { can_request: true, outstanding_amount: 24.6 },
      })
      expect((await store.admin.post(`/admin/sibs/orders/${orderId}/retry`)).status).toBe(404)
    })

    it("gets a reference from the merchant after a declined request", async () => {
      const payment = await api.start("mbway")
      await store.simulator.control.decline(payment.sibsId)
      await api.reaches(payment, "declined")

      const path = `/admin/sibs/orders/${payment.orderId}/retry`
      const reply = await store.admin.post(path, { method: "multibanco" })

      expect(reply.body).toMatchObject({
        payment: { status: "pending", attempt: { reference: expect.stringMatching(/^\d{9}$/) } },
      })
      expect(reply.body).not.toHaveProperty("payment.attempt.card_form")
    })
  })

  describe("people and their orders", () => {
    const searchFor = (q: string) => `q=${encodeURIComponent(q)}`
    const JOAO = { name: "João da Conceição", email: "J.Conceicao+loja@example.pt" }

    it("finds a buyer as people type, and only for a role that may read orders", async () => {
      const address = { phone: "+351 936 000 417" }
      const sale = await api.start("multibanco", { ...JOAO, address })
      await store.waitFor(async () => (await unpaid(searchFor(sale.reference)))[0])
      const asked = ["joao conceicao", "CONCEIÇÃO, João", `João <${JOAO.email.toLowerCase()}>`]

      for (const q of [...asked, "936000417", "417"]) {
        expect([q, await idsOf(searchFor(q))]).toEqual([q, [sale.id]])
        expect(await unpaid(searchFor(q))).toMatchObject([{ buyer: { name: JOAO.name } }])
      }
      expect((await exported("q=conceicao")).slice(1)).toEqual([
        expect.stringContaining(sale.sibsId),
      ])
      expect(await idsOf(searchFor("joao silva"))).toEqual([])
      expect(await idsOf(searchFor("+351 ••••••678"))).toContain(paid.id)

      const listed = async (q: string) =>
        (await listAttempts(services(), { mayReadOrders: false }, { q, offset: 0, limit: 9 }))
          .transactions
      for (const q of [...asked, "678", "912345678"]) expect(await listed(q)).toEqual([])
      expect(await listed(sale.reference)).toMatchObject([{ id: sale.id, buyer: null }])
    })

    it("finds the buyer of a cart that has no order, and of a problem", async () => {
      const cart = await store.shop.payFirst("mbway", { name: "Inês Brandão", phone: "961000255" })
      await store.shop.post(`/store/sibs/payments/${cart.token}/retry`, { method: "mbway" })
      const found = [{ order_id: null, buyer: { name: "Inês Brandão" } }]

      expect(await api.transactions("q=ines brandao")).toMatchObject(found)
      expect(await api.transactions("q=0255")).toMatchObject(found)
      expect(await api.problems("q=shopper")).toHaveLength(
        (await api.problems()).filter(({ buyer }) => buyer).length
      )
      expect(await api.problems("q=brandao")).toEqual([])
    })

    it("calls an order by the shop's own number in each list, event and ring of the bell", async () => {
      const sale = await api.start("multibanco")
      const named = { order_display_id: sale.displayId, order_number: "Loja-2026/0042" }
      const ofOrder = `order_id=${sale.orderId}`
      await merchant.giveNumber(sale, "#Loja-2026/0042")
      await store.waitFor(async () => (await unpaid())[0]?.order_id === sale.orderId)
      expect((await unpaid())[0]).toMatchObject(named)

      await store.admin.post(`/admin/orders/${sale.orderId}/cancel`)
      await api.reaches(sale, "canceled")
      await store.simulator.control.payReference(sale.sibsId, { force: true })
      await store.waitFor(async () => {
        const feed = await store.admin.get("/admin/notifications?channel=feed")
        return JSON.stringify(feed.body).includes("problem on order #Loja-2026/0042")
      })

      expect(store.events.named("sibs.problem.opened", named)).toHaveLength(1)
      expect(await api.transactions(ofOrder)).toMatchObject([named])
      expect(await api.problems(ofOrder)).toMatchObject([named])
      expect((await api.notifications(ofOrder))[0]).toMatchObject(named)
      for (const q of ["Loja-2026/0042", "Order #Loja-2026/0042", "loja 2026", "0042"]) {
        expect([q, await idsOf(searchFor(q))]).toEqual([q, expect.arrayContaining([sale.id])])
      }
      for (const list of ["transactions", "movements"]) {
        expect(await api.read(`${list}/export?q=Loja-2026/0042`)).toContain(";Loja-2026/0042;")
      }
      expect(await api.problems(searchFor("#Loja-2026/0042"))).toMatchObject([named])
    })

    it("shows who owes what and until when, and which order is a draft", async () => {
      const draft = await merchant.draft()
      await ordersOf(store).ask(draft)
      const [attempt] = await api.transactions(`transaction_id=${open.id}`)
      const rows = await unpaid()

      expect(attempt?.buyer).toMatchObject({ name: "Test Shopper", email: "shopper@example.com" })
      expect(rows.find(({ order_id }) => order_id === open.orderId)).toMatchObject({
        order_is_draft: false,
        buyer: attempt?.buyer,
        entity: attempt?.entity,
        reference: open.reference,
        expires_at: attempt?.expires_at,
      })
      expect(rows[0]).toMatchObject({
        order_id: draft.orderId,
        order_is_draft: true,
        reference: null,
        expires_at: expect.any(String),
      })
    })
  })

  describe("access", () => {
    const reads = ["transactions", "transactions/x", "transactions/export", "notifications"]
      .concat("notifications/x", "problems", "health", "metrics", "statistics", "orders/x")
      .concat("settings", "movements", "movements/export")
    const writes = ["transactions/x/check", "notifications/x/replay", "notifications/replay"]
      .concat("problems/x/resolve", "orders/x/retry")
      .concat("settings", "settings/test")

    async function statusesFor(headers: Record<string, string>) {
      const client = new HttpClient(store.url, headers)
      const replies = await Promise.all([
        ...reads.map((path) => client.get(`/admin/sibs/${path}`)),
        ...writes.map((path) => client.post(`/admin/sibs/${path}`)),
        client.delete("/admin/sibs/settings/webhook-keys/x"),
      ])
      return [...new Set(replies.map(({ status }) => status))]
    }

    it("is refused with no login", async () => {
      expect(await statusesFor({})).toEqual([401])
    })

    it("is refused with a customer's login", async () => {
      const login = { email: "customer@example.com", password: "a customer's password" }
      const bearerOf = async (path: string) => {
        const { token } = (await store.shop.post(path, login)).body as { token: string }
        return { authorization: `Bearer ${token}` }
      }
      const registered = await bearerOf("/auth/customer/emailpass/register")
      const customer = new HttpClient(store.url, { ...store.shop.headers, ...registered })
      expect((await customer.post("/store/customers", { email: login.email })).status).toBe(200)

      expect(await statusesFor(await bearerOf("/auth/customer/emailpass"))).toEqual([401])
    })

    it("gives Prometheus its metrics for an admin API key", async () => {
      const created = await store.admin.post("/admin/api-keys", {
        title: "Scraper",
        type: "secret",
      })
      const { token } = (created.body as { api_key: { token: string } }).api_key
      const scraper = new HttpClient(store.url, { authorization: `Basic ${btoa(`${token}:`)}` })

      const { body, headers } = await scraper.get("/admin/sibs/metrics")

      expect(headers.get("content-type")).toMatch(/^text\/plain;.*version=0\.0\.4/)
      expect(body).toMatch(/^sibs_webhook_acks_total [1-9]/m)
      expect(body).toMatch(/^sibs_status_calls_total\{result="answered"\} [1-9]/m)
      expect(body).toMatch(/^sibs_settle_seconds_count [1-9]/m)
      expect(body).toMatch(/^sibs_webhook_refusals_total\{reason="not_authentic"\} 0/m)
    })
  })
})
