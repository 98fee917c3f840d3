import { strToU8, zipSync } from "fflate"

import type { SibsLookupListResponse, SibsLookupResponse } from "../../src/types/lookups"
import { describeStore } from "../support"
import { lookUp, readLookup, startLookup, untilLookupIsDone } from "../support/lookups"
import { paymentsOf, type Sale } from "../support/payments"

const UNKNOWN = "s2Kq7mZx0Lw3Tb9RcV1d"
const MEGABYTE = 1024 * 1024

const unknownIds = (count: number) =>
  Array.from({ length: count }, (_, index) => `s2${String(index).padStart(18, "x")}`)

describeStore("Checking against SIBS", {}, (store) => {
  const pay = paymentsOf(store)
  const stray = (more: object = {}) =>
    store.simulator.control.createForeignPayment({ amountCents: 1500, webhook: "drop", ...more })
  const statusCalls = async (transactionId: string) =>
    (await store.simulator.control.listCalls({ call: "status", transactionId })).length
  let paid: Sale

  beforeAll(async () => {
    paid = await pay.buyAndPay()
  })
  afterEach(async () => {
    await store.simulator.control.clearFaults()
    await store.sql("update sibs_lookup set due_at = null")
  })

  describe("a lookup", () => {
    it("sorts ids into what agrees, what was missing and what SIBS does not know", async () => {
      const { id } = await stray()

      const lookupId = await startLookup(store, [paid.id, UNKNOWN, id, paid.id])

      expect(await untilLookupIsDone(store, lookupId)).toMatchObject({
        lookup: { total: 3, counts: { agrees: 1, missing: 1, unknown: 1, waiting: 0, failed: 0 } },
        entries: [
          { transaction_id: id, result: "missing", subject: "payment", amount: 15, order_id: null },
          { transaction_id: UNKNOWN, result: "unknown", sibs_status: null },
          { transaction_id: paid.id, result: "agrees", amount: 24.6, order_id: paid.orderId },
        ],
      })
      expect(
        await readLookup(store, lookupId, "result=unknown&result=agrees&offset=1")
      ).toMatchObject({
        count: 2,
        entries: [{ transaction_id: paid.id }],
      })
    })

    it("takes merchant ids too, and lists a transaction once if it is named by both", async () => {
      const { control } = store.simulator
      const [lost, namedTwice, nobodys] = ["a1", "b2", "c3"].map((pair) => pair.repeat(16))
      const ours = (await control.findTransaction(paid.id))?.merchantTransactionId ?? ""
      const { id } = await stray({ merchantTransactionId: lost })
      const twice = await stray({ merchantTransactionId: namedTwice })

      const ids = [ours.toUpperCase(), paid.id, lost, namedTwice, twice.id, nobodys]

      expect(await untilLookupIsDone(store, await startLookup(store, ids))).toMatchObject({
        lookup: { total: 4, amounts_compared: false },
        entries: [
          { transaction_id: twice.id, result: "missing" },
          {
            transaction_id: id,
            merchant_transaction_id: lost,
            result: "missing",
            problem_id: expect.any(String),
          },
          { transaction_id: nobodys, result: "unknown" },
          {
            transaction_id: paid.id,
            merchant_transaction_id: ours,
            result: "agrees",
            order_number: String(paid.displayId),
          },
        ],
      })
    })

    it("opens one problem for a payment and one for its refund, however often it is run", async () => {
      const { id } = await stray()
      const refund = await store.simulator.control.backoffice(id, {
        kind: "refund",
        amountCents: 500,
        namesOriginal: true,
        webhook: "drop",
      })

      // Newest first, as an export has them.
      const first = await lookUp(store, refund.id, ...unknownIds(4), id)
      const [again] = await Promise.all([lookUp(store, refund.id, id), lookUp(store, id)])

      const [ofRefund, ofPayment] = await pay.problems(id)
      expect(await pay.problems(id)).toMatchObject([
        { kind: "changed_at_sibs", status: "open", detail: { operation: "refund", amount: 5 } },
        { kind: "paid_without_order", status: "open", detail: { amount: 15 } },
      ])
      const entries = [
        { result: "missing", subject: "operation", problem_id: ofRefund.id },
        { result: "missing", subject: "payment", problem_id: ofPayment.id },
      ]
      expect([first[0], first[5]]).toMatchObject(entries)
      expect(again).toMatchObject(entries)
    })

    it("agrees about a refund once it is recorded, and about one of our own", async () => {
      const { control } = store.simulator
      const sale = await pay.buyAndPay()
      await store.admin.post(`/admin/payments/${await pay.paymentId(sale)}/refund`, { amount: 2 })
      const [ours] = (await control.findTransaction(sale.id))?.operations ?? []
      const theirs = await control.backoffice(sale.id, {
        kind: "refund",
        amountCents: 700,
        namesOriginal: true,
        webhook: "drop",
      })
      expect(await lookUp(store, ours.id, theirs.id)).toMatchObject([
        { result: "agrees", order_id: sale.orderId },
        { result: "missing", order_id: sale.orderId },
      ])

      await pay.resolve(await pay.untilProblem(sale.id, "changed_at_sibs"), { action: "record" })

      expect(await lookUp(store, theirs.id)).toMatchObject([{ result: "agrees", problem_id: null }])
      expect((await pay.books(sale)).refunds).toEqual([2, 7])
    })

    it("pays an order whose notification never came, and notices a reversal", async () => {
      const sale = await pay.buy("multibanco")
      await pay.idle()
      expect(await lookUp(store, sale.id)).toMatchObject([{ result: "agrees" }])

      await store.simulator.control.payReference(sale.id, { webhook: "drop" })
      expect(await lookUp(store, sale.id)).toMatchObject([{ result: "missing", problem_id: null }])
      await pay.untilPaid(sale)

      await store.simulator.control.reverse(sale.id, { webhook: "drop" })
      const [entry] = await lookUp(store, sale.id)
      expect(await pay.problems(sale.id)).toMatchObject([
        { kind: "reversed", id: entry?.problem_id },
      ])
    })

    it("opens no problem for another system's payment on a shared terminal", async () => {
      const { id } = await stray()
      await store.admin.post("/admin/sibs/settings", { shared_terminal: true })

      const entries = await lookUp(store, id)
      await store.admin.post("/admin/sibs/settings", { shared_terminal: false })

      expect(entries).toMatchObject([{ result: "missing", problem_id: null }])
      expect(await pay.transaction(id)).toBeUndefined()
    })

    it("asks again when Status fails, and in the end says that it got no answer", async () => {
      const [flaky, broken] = [await stray(), await stray()]
      const fault = { call: "status", effect: "http", status: 500 } as const
      await store.simulator.control.addFault({ ...fault, transactionId: flaky.id, times: 1 })
      await store.simulator.control.addFault({ ...fault, transactionId: broken.id })

      const id = await startLookup(store, [flaky.id, broken.id, paid.id])
      await store.waitFor(async () => (await readLookup(store, id)).lookup.counts.missing === 1)
      expect((await readLookup(store, id, "result=waiting")).entries).toMatchObject([
        { transaction_id: broken.id, error: expect.stringContaining("HTTP 500") },
      ])
      await store.waitFor(async () => {
        await store.sql("update sibs_lookup_entry set failures = 5 where result = 'waiting'")
        await store.sql("update sibs_lookup set due_at = now() where due_at > now()")
        return (await readLookup(store, id)).lookup.status === "done"
      })

      expect((await readLookup(store, id)).lookup.counts).toMatchObject({ failed: 1, unknown: 0 })
    })

    it("of 50,000 ids holds up neither a live payment nor another lookup", async () => {
      const id = await startLookup(store, unknownIds(50_000))
      await store.waitFor(
        async () => (await readLookup(store, id, "limit=0")).lookup.counts.unknown > 0
      )

      await pay.buyAndPay()
      expect(await lookUp(store, paid.id)).toMatchObject([{ result: "agrees" }])

      expect((await readLookup(store, id)).lookup).toMatchObject({
        status: "running",
        total: 50_000,
      })
    })

    it("asks each account about an id that is not ours, and one about an id that is", async () => {
      const { control } = store.simulator
      const second = await control.addTerminal({})
      const channel = await store.admin.post("/admin/sales-channels", { name: "Second shop" })
      const account = await store.admin.post("/admin/sibs/accounts", {
        name: "Second shop",
        sales_channel_ids: [(channel.body as { sales_channel: { id: string } }).sales_channel.id],
        root_url: store.simulator.url,
        terminal_id: second.terminalId,
        client_id: second.clientId,
        bearer_token: second.bearerToken,
      })
      expect(account).toMatchObject({ status: 200 })
      const { id } = await stray({ terminalId: Number(second.terminalId) })
      const before = await statusCalls(paid.id)

      expect(await lookUp(store, id, paid.id)).toMatchObject([
        { result: "missing", problem_id: expect.any(String) },
        { result: "agrees" },
      ])
      expect(await statusCalls(paid.id)).toBe(before + 1)
    })
  })

  describe("the input", () => {
    async function send(body: RequestInit["body"], type?: string, headers = store.admin.headers) {
      const reply = await fetch(`${store.url}/admin/sibs/lookups`, {
        method: "POST",
        headers: { ...headers, ...(type && { "content-type": type }) },
        body,
        ...{ duplex: "half" },
      })
      return { status: reply.status, ...((await reply.json()) as Partial<SibsLookupResponse>) }
    }
    const form = (...fields: [name: string, value: string | File][]) => {
      const data = new FormData()
      for (const [name, value] of fields) data.append(name, value)
      return data
    }
    const file = (content: string | Uint8Array, name = "export.csv") =>
      new File([Buffer.from(content)], name)
    const text = `Transações\r\n\r\nData;Id\r\n19/12;${unknownIds(2).join("\r\n19/12;")}`
    const sheet = `<row><c t="inlineStr"><is><t>${text}</t></is></c></row>`
    const workbook = zipSync({ "xl/worksheets/sheet1.xml": strToU8(sheet) })
    const full = text.padEnd(10 * MEGABYTE - 2)

    it.each<[string, RequestInit["body"], string | undefined, string | null]>([
      [
        "a form's file",
        form(["file", file(workbook, "Transações.xlsx")]),
        undefined,
        "Transações.xlsx",
      ],
      ["a form's text", form(["text", text]), undefined, null],
      ["an encoded form", new URLSearchParams({ text }), undefined, null],
      ["the body, in UTF-16", Buffer.from(text, "utf16le"), "text/plain", null],
      [
        "the body, as curl sends it",
        Buffer.from(workbook),
        "application/x-www-form-urlencoded",
        null,
      ],
      ["a file of exactly 10 MB", form(["file", file(full)]), undefined, "export.csv"],
    ])("may be %s", async (_name, body, type, file_name) => {
      expect(await send(body, type)).toMatchObject({ status: 200, lookup: { total: 2, file_name } })
    })

    it.each<[string, () => RequestInit["body"], string | undefined, number, string | undefined]>([
      ["a byte too many", () => form(["file", file(`${full} `)]), undefined, 413, "too_large"],
      [
        "too much text",
        () => JSON.stringify({ text: full + full }),
        "application/json",
        413,
        "too_large",
      ],
      [
        "too much of no stated length",
        () => new Blob([full, full]).stream(),
        "text/csv",
        413,
        "too_large",
      ],
      ["too many ids", () => unknownIds(50_001).join(), "text/csv", 400, "too_many_ids"],
      ["no id", () => form(["file", file("Data;Id")]), undefined, 400, "no_ids"],
      [
        "two files",
        () => form(["file", file(text)], ["file", file(text)]),
        undefined,
        400,
        "unreadable_input",
      ],
      [
        "a list for a text",
        () => JSON.stringify({ text: [UNKNOWN] }),
        "application/json",
        400,
        "unreadable_input",
      ],
      [
        "a form that breaks off",
        () => "--x\r\n",
        "multipart/form-data; boundary=x",
        400,
        "unreadable_input",
      ],
    ])("is refused for %s", async (_name, body, type, status, code) => {
      const before = await store.sql("select count(*) from sibs_lookup")

      expect(await send(body(), type)).toEqual({
        status,
        code,
        type: "invalid_data",
        message: expect.any(String),
      })
      expect(await store.sql("select count(*) from sibs_lookup")).toEqual(before)
    })

    it("is not read from anyone but an admin", async () => {
      expect(await send(text, "text/plain", {})).toMatchObject({ status: 401 })
    })
  })

  it("lists lookups newest first, and knows no other id", async () => {
    const ids = [await startLookup(store, [UNKNOWN]), await startLookup(store, [paid.id])]

    const { body } = await store.admin.get("/admin/sibs/lookups?limit=2")

    expect((body as SibsLookupListResponse).lookups.map(({ id }) => id)).toEqual(ids.reverse())
    expect(await store.admin.get("/admin/sibs/lookups/sibslkp_%00")).toMatchObject({ status: 404 })
  })
})
