import { randomBytes } from "node:crypto"
import { once } from "node:events"
import { connect } from "node:net"

import { Modules } from "@medusajs/framework/utils"
import fc from "fast-check"

import type { SibsSettingsResponse } from "../../src/domain/accounts/settings"
import type { SibsHealthResponse } from "../../src/types/health"
import { describeSamples, describeStore } from "../support"
import { paymentsOf } from "../support/payments"
import { ackOf, deliver, notice, seal, type Sealed } from "../support/webhooks"

const OPTIONS = { simulator: { resendIntervalMs: 500 }, cuttable: true }

describeStore("receiving notifications", OPTIONS, (store) => {
  const pay = paymentsOf(store)
  const sealed = (plaintext: string | Buffer) =>
    seal(store.simulator.credentials.webhookKey, plaintext)
  const send = (payload: object) => deliver(store.url, sealed(JSON.stringify(payload)))
  const saveKey = (webhook_key: string) => store.admin.post("/admin/sibs/settings", { webhook_key })
  const rowsOf = (id: string) =>
    store.sql("select * from sibs_notification where notification_id = $1", [id])
  const rowCount = async () => (await store.sql("select from sibs_notification")).length

  async function refusalCount(reason: string) {
    const { health } = (await store.admin.get("/admin/sibs/health")).body as SibsHealthResponse
    return health.refusals.find((refusal) => refusal.reason === reason)?.count ?? 0
  }

  afterEach(async () => {
    jest.restoreAllMocks()
    await store.simulator.control.clearFaults()
  })

  describeSamples("SIBS' own examples", ({ vectors, payloads }) => {
    it.each(vectors)("acknowledges $name under both content types", async (vector) => {
      await saveKey(vector.key)
      const { notificationID } = JSON.parse(vector.plaintext) as { notificationID: string }

      for (const type of ["text/plain", "application/json; charset=utf-8"]) {
        expect(await deliver(store.url, vector, type)).toEqual(ackOf(notificationID))
      }
      expect(await rowsOf(notificationID)).toMatchObject([
        { deliveries: 2, payload: vector.plaintext },
      ])
    })

    it("refuses the tag that was published one character short", async () => {
      const vector = vectors.find((candidate) => candidate.tagAsPublished)!
      const reply = await deliver(store.url, { ...vector, tag: String(vector.tagAsPublished) })
      expect([400, 401]).toContain(reply.status)
    })

    type Sample = { notificationID: string; paymentType: string }

    it("stores every sample, and leaves no backlog of those that are not ours", async () => {
      const bodies = payloads
        .filter(({ kind }) => kind === "webhook")
        .map(({ body }) => body as Sample)
      const isOperation = ({ paymentType }: Sample) => ["RFND", "CAUT"].includes(paymentType)
      await store.admin.post("/admin/sibs/settings", { shared_terminal: true })
      for (const body of bodies) {
        expect(await send(body)).toEqual(ackOf(body.notificationID))
        // A refund or cancellation may be of a payment of ours, so Status is asked about those.
        const status = isOperation(body) ? "processed" : "ignored"
        await store.waitFor(async () => (await rowsOf(body.notificationID))[0].status === status)
      }
      const asking = "select from sibs_outside_operation where due_at is not null"
      await store.waitFor(async () => (await store.sql(asking)).length === 0)

      const calls = await store.simulator.control.listCalls({ call: "status" })
      expect(calls).toHaveLength(bodies.filter(isOperation).length)
      expect(await store.sql("select from sibs_problem")).toEqual([])
    })
  })

  it("keeps one row, with one effect, for a notification that comes 51 times", async () => {
    const sale = await pay.buy("mbway")
    await store.simulator.control.approve(sale.id, { webhook: "drop" })
    const payload = notice({ transactionID: sale.id, paymentStatus: "Success" })

    const replies = await Promise.all(Array.from({ length: 50 }, () => send(payload)))
    await pay.untilPaid(sale)
    replies.push(await send(payload))
    await pay.idle()

    expect(replies).toEqual(Array(51).fill(ackOf(payload.notificationID)))
    expect(await pay.notifications(sale.id)).toMatchObject([
      { deliveries: 51, status: "processed" },
    ])
    expect(await pay.books(sale)).toEqual({ captures: [24.6], refunds: [], entries: [24.6] })
    expect(store.events.named("sibs.payment.paid", { order_id: sale.orderId })).toHaveLength(1)
    expect(
      store.events.named("sibs.notification.received", { transaction_id: sale.id })
    ).toHaveLength(1)
  })

  const cut = (base64: string, bytes: number) =>
    Buffer.from(base64, "base64").subarray(0, bytes).toString("base64")
  const flip = (base64: string) =>
    Buffer.from(
      Buffer.from(base64, "base64").map((byte, at) => (at === 3 ? byte ^ 1 : byte))
    ).toString("base64")

  it.each<[string, number, string, (good: ReturnType<typeof seal>) => Sealed]>([
    ["no IV", 400, "missing_header", (good) => ({ ...good, iv: undefined })],
    ["no tag", 400, "missing_header", (good) => ({ ...good, tag: undefined })],
    ["an empty body", 400, "empty_body", (good) => ({ ...good, body: "" })],
    ["bad base64", 400, "bad_base64", (good) => ({ ...good, body: `{"a":"${good.body}"}` })],
    ["a short IV", 400, "bad_iv", (good) => ({ ...good, iv: cut(good.iv, 8) })],
    ["a tag cut to 4 bytes", 400, "bad_tag", (good) => ({ ...good, tag: cut(good.tag, 4) })],
    ["a plaintext that is not JSON", 400, "not_json", () => sealed("hello")],
    ["no notificationID", 400, "no_notification_id", () => sealed('{"transactionID":"a"}')],
    [
      "very deep JSON",
      400,
      "no_notification_id",
      () => sealed("[".repeat(20_000) + "]".repeat(20_000)),
    ],
    ["one flipped bit", 401, "not_authentic", (good) => ({ ...good, body: flip(good.body) })],
    ["another key", 401, "not_authentic", () => seal(randomBytes(32).toString("base64"), "{}")],
    ["over 64 KiB", 413, "too_large", (good) => ({ ...good, body: "A".repeat(65_540) })],
  ])("refuses %s with %d, stores nothing and counts it", async (_name, status, reason, spoil) => {
    const [rows, refusals] = [await rowCount(), await refusalCount(reason)]

    const reply = await deliver(store.url, spoil(sealed(JSON.stringify(notice()))))

    expect(reply.status).toBe(status)
    expect(await rowCount()).toBe(rows)
    expect(await refusalCount(reason)).toBe(refusals + 1)
  })

  it.each(["application/xml", "application/x-www-form-urlencoded"])("refuses %s", async (type) => {
    const reply = await deliver(store.url, sealed(JSON.stringify(notice())), type)
    expect(reply.status).toBe(415)
  })

  it.each(["GET", "HEAD", "PUT", "DELETE", "OPTIONS"])("refuses %s", async (method) => {
    const reply = await fetch(`${store.url}/webhooks/sibs`, { method })
    expect([reply.status, reply.headers.get("allow")]).toEqual([405, "POST"])
  })

  it.each([
    ["never ends", "413", "A".repeat(4096)],
    ["trickles", "400", "A"],
  ])("refuses a body that %s, and hangs up", async (_name, status, chunk) => {
    const socket = connect(Number(new URL(store.url).port), "127.0.0.1").on(
      "error",
      () => undefined
    )
    socket.write(
      "POST /webhooks/sibs HTTP/1.1\r\nHost: store\r\nTransfer-Encoding: chunked\r\n\r\n"
    )
    const feed = setInterval(() => socket.write(`${chunk.length.toString(16)}\r\n${chunk}\r\n`), 20)
    const closed = new Promise((resolve) => socket.on("close", resolve))

    const [reply] = (await once(socket, "data")) as [Buffer]
    await closed
    clearInterval(feed)

    expect(reply.toString()).toContain(`HTTP/1.1 ${status}`)
  })

  it("answers any bytes with an ack or a stated refusal", async () => {
    const bytes = fc.uint8Array({ maxLength: 200 }).map((array) => Buffer.from(array))
    const base64 = bytes.map((buffer) => buffer.toString("base64"))
    const field = fc.constantFrom(...Object.keys(notice()), "paymentReference", "returnStatus")
    const value = fc.oneof(fc.jsonValue(), fc.string({ unit: "binary" }))
    const request = fc.oneof(
      fc.record({ iv: base64, tag: base64, body: bytes }),
      bytes.map(sealed),
      fc.dictionary(field, value).map((fields) => sealed(JSON.stringify(notice(fields))))
    )

    await fc.assert(
      fc.asyncProperty(request, async (delivery) => {
        expect([200, 400, 401]).toContain((await deliver(store.url, delivery)).status)
      }),
      { seed: 20261, numRuns: 300 }
    )
    await pay.idle()
    expect(await store.sql("select from sibs_notification where status = 'received'")).toEqual([])
  })

  it.each<[string, (json: string) => Sealed]>([
    [
      "wrapped in lines",
      (json) =>
        ((good) => ({ ...good, body: good.body.replace(/.{76}/g, "$&\r\n") }))(sealed(json)),
    ],
    [
      "ending in a newline",
      (json) => ((good) => ({ ...good, body: `${good.body}\n` }))(sealed(json)),
    ],
    ["with a byte-order mark", (json) => sealed(`\uFEFF${json}`)],
  ])("reads a body %s as the clean one", async (_name, write) => {
    const payload = notice({ merchant: { merchantName: "Pão & Açúcar" } })
    const json = JSON.stringify(payload)

    expect(await deliver(store.url, write(json))).toEqual(ackOf(payload.notificationID))
    expect(await rowsOf(payload.notificationID)).toMatchObject([{ payload: json }])
  })

  it.each([
    { paymentStatus: "Thinking" },
    { paymentMethod: "PIGEON", novelty: { a: 1 } },
    { transactionID: undefined, amount: "much", merchant: [] },
  ])("stores and ignores the unknown %j", async (fields) => {
    const payload = notice(fields)
    expect(await send(payload)).toEqual(ackOf(payload.notificationID))
    await store.waitFor(async () => (await rowsOf(payload.notificationID))[0].status === "ignored")
  })

  it("keeps notifications that PostgreSQL would refuse as they stand, beside the others", async () => {
    const odd = [
      notice({ notificationID: "nul\u0000id", transactionID: "\u0000", paymentStatus: "a\u0000" }),
      notice({ notificationID: "half\ud800", merchant: { merchantName: "\udc00" } }),
      notice({ notificationID: randomBytes(6000).toString("hex") }),
      notice({ amount: { value: 1e30, currency: "EUR" } }),
    ]
    const all = [...odd, ...Array.from({ length: 96 }, () => notice())]
    const before = await rowCount()

    const replies = await Promise.all(all.map(send))

    expect(replies).toEqual(all.map((payload) => ackOf(payload.notificationID)))
    expect(await rowCount()).toBe(before + 100)
  })

  it("withholds the ack from a row that the database refuses, and from that one alone", async () => {
    const allow = await pay.refuseInserts("sibs_notification", "notification_id = 'refused'")
    const all = Array.from({ length: 30 }, (_, at) =>
      notice(at === 20 ? { notificationID: "refused" } : {})
    )

    const statuses = (await Promise.all(all.map(send))).map((reply) => reply.status)
    await allow()

    expect(statuses).toEqual(all.map((_, at) => (at === 20 ? 503 : 200)))
  })

  it("acknowledges while SIBS hangs, and settles afterwards", async () => {
    const { control } = store.simulator
    const sale = await pay.buy("multibanco")
    await pay.idle()
    await control.addFault({ call: "status", effect: "hang" })
    await control.payReference(sale.id, { webhook: "drop" })

    expect(await control.sendWebhookFor(sale.id)).toMatchObject({ acknowledged: true })
    await store.waitFor(async () => (await control.faultCounts())["status:hang"])
    expect(await control.sendWebhookFor(sale.id)).toMatchObject({ acknowledged: true })
    await control.clearFaults()

    await pay.untilPaid(sale)
  })

  it("acknowledges and settles while the event bus throws, and announces afterwards", async () => {
    const sale = await pay.buy("multibanco")
    await pay.idle()
    const bus = store.container.resolve(Modules.EVENT_BUS)
    const emit = bus.emit.bind(bus)
    const broken = jest
      .spyOn(bus, "emit")
      .mockImplementation((events, options) =>
        [events].flat().some(({ name }) => name.startsWith("sibs."))
          ? Promise.reject(new Error("The bus is down"))
          : emit(events, options)
      )
    await store.simulator.control.payReference(sale.id, { webhook: "drop" })

    expect(await store.simulator.control.sendWebhookFor(sale.id)).toMatchObject({
      acknowledged: true,
    })
    await store.waitFor(async () => (await pay.books(sale)).entries.length === 1)
    broken.mockRestore()

    await store.waitFor(
      () => store.events.named("sibs.payment.paid", { order_id: sale.orderId })[0]
    )
  })

  it("answers 503 while the database is down, and takes SIBS' resend once it is back", async () => {
    const { control } = store.simulator
    const sale = await pay.buy("multibanco")
    await pay.idle()

    store.database.cut()
    await control.payReference(sale.id)
    const [refused] = await store
      .waitFor(async () => {
        const failed = await control.listDeliveries({ transactionId: sale.id, acknowledged: false })
        return failed.length > 0 && failed
      })
      .finally(() => store.database.restore())

    expect(refused).toMatchObject({ httpStatus: 503 })
    await pay.untilPaid(sale)
  })

  it("accepts the old key beside a new one until the old one is retired", async () => {
    const [oldKey, newKey] = [1, 2].map(() => randomBytes(32).toString("base64"))
    const statusUnder = async (key: string) =>
      (await deliver(store.url, seal(key, JSON.stringify(notice())))).status
    const retire = (id: string) => store.admin.delete(`/admin/sibs/settings/webhook-keys/${id}`)
    await saveKey(oldKey)
    const [current, old] = ((await saveKey(newKey)).body as SibsSettingsResponse).settings
      .webhook_keys

    expect([await statusUnder(oldKey), await statusUnder(newKey)]).toEqual([200, 200])
    expect((await retire(current.id)).status).toBe(400)
    expect((await retire(old.id)).status).toBe(200)
    expect([await statusUnder(oldKey), await statusUnder(newKey)]).toEqual([401, 200])
  })

  it('acknowledges with "200" where the merchant has chosen that', async () => {
    await store.admin.post("/admin/sibs/settings", { ack_status_code: "200" })
    expect(JSON.parse((await send(notice())).text)).toMatchObject({ statusCode: "200" })
  })
})
