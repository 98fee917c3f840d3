import { setTimeout as sleep } from "node:timers/promises"
import { OpenPage } from "../../demo/clients/open-page"
import { StoreProcess } from "../../demo/launcher"
import { describeWith, type Defer } from "../support/fixture"
import { paymentsOf, type Sale } from "../support/payments"
import { createTestDatabase, surround } from "../support/surroundings"
import { PgBouncer } from "./pgbouncer"

const PAGES = 500
const COUNTED_MS = 3000

/** The second server does no work, so it learns of a payment only from the database. */
async function startPooledServers(defer: Defer) {
  const databaseUrl = await createTestDatabase(defer)
  const pooler = await PgBouncer.start(databaseUrl)
  defer(() => pooler.close())

  const servers = await Promise.all(
    (["shared", "server"] as const).map(async (workerMode) => {
      const server = await StoreProcess.start({ databaseUrl: pooler.url, workerMode })
      defer(() => server.kill())
      return server
    })
  )
  const surroundings = await surround({ url: servers[0].url, databaseUrl }, {}, defer)
  return { ...surroundings, servers, pooler }
}

describeWith("Pages that wait on two servers, behind PgBouncer", startPooledServers, (store) => {
  const payments = paymentsOf(store)
  let closing: AbortController

  beforeEach(() => {
    closing = new AbortController()
  })
  afterEach(() => closing.abort())

  const open = (token: string, server: StoreProcess) =>
    OpenPage.at(`${server.url}/sibs/pay/${token}`)
  const leaveOpen = (page: OpenPage) =>
    void page.untilScreen("paid", AbortSignal.any([closing.signal])).catch(() => undefined)

  /** Open payments of their own, which a checkout each would take minutes to make. */
  async function copiesOf({ token }: Sale, count: number): Promise<string[]> {
    const rows = await store.sql(
      `insert into sibs_payment_request
       select (jsonb_populate_record(r, jsonb_build_object(
                'id', r.id || n, 'token', md5(r.token || n), 'due_at', null,
                'payment_session_id', r.payment_session_id || n))).*
         from sibs_payment_request r, generate_series(1, $2::int) n where token = $1
       returning token`,
      [token, count]
    )
    return rows.map((row) => String(row.token))
  }

  async function statementsIn(durationMs: number): Promise<number> {
    const before = await store.pooler.countStatements()
    await sleep(durationMs)
    return (await store.pooler.countStatements()) - before
  }

  it("cost no more SQL for being many, and each hears of its payment promptly", async () => {
    const [sale, other] = [await payments.buy("multibanco"), await payments.buy("multibanco")]
    await payments.idle()
    const tokens = await copiesOf(other, PAGES)
    const crowd: OpenPage[] = []
    for (const [n, token] of tokens.entries()) crowd.push(await open(token, store.servers[n % 2]))
    const paying = await Promise.all(store.servers.map((server) => open(sale.token, server)))

    const withNone = await statementsIn(COUNTED_MS)
    const shown = Promise.all(paying.map((page) => page.untilScreen("paid", closing.signal)))
    const withTwo = await statementsIn(COUNTED_MS)
    const woken = Promise.all(crowd.map((page) => page.hold(AbortSignal.any([closing.signal]))))
    const withAll = await statementsIn(COUNTED_MS)
    expect(withNone).toBeLessThan(withTwo / 2)
    expect(withAll).toBeLessThan(withTwo * 1.5)

    await store.simulator.control.payReference(sale.id)
    await store.waitFor(async () => (await payments.books(sale)).entries.length > 0)
    const paidAt = performance.now()
    await shown
    expect(performance.now() - paidAt).toBeLessThan(1500)

    await store.sql("update sibs_payment_request set state = 'closed' where token = any($1)", [
      tokens,
    ])
    expect(new Set(await woken)).toEqual(new Set([200]))
    expect(await statementsIn(COUNTED_MS)).toBeLessThan(withTwo / 2)
  }, 180_000)

  it("have their reference checked, so that a lost webhook costs a minute at most", async () => {
    const sale = await payments.buy("multibanco")
    await payments.idle()
    const page = await open(sale.token, store.servers[1])
    await store.simulator.control.payReference(sale.id, { webhook: "drop" })
    await store.sql(
      `update sibs_transaction set answered_at = now() - interval '61 s', due_at = now() + interval '4 h'
        where spg_transaction_id = $1`,
      [sale.id]
    )

    await page.untilScreen("paid", AbortSignal.timeout(20_000))
    expect((await payments.books(sale)).captures).toEqual([24.6])
  })

  it("are let go when their server shuts down, and do not hold it up", async () => {
    const server = store.servers[1]
    const sale = await payments.buy("multibanco")
    await payments.idle()
    const page = await open(sale.token, server)
    const answers = Promise.all(Array.from({ length: PAGES / 2 }, () => page.copy().hold()))
    // This one asks again at once, as a careless client would.
    leaveOpen(page)
    await open(sale.token, server)
    await store.waitFor(async () => (await statementsIn(1000)) >= 5)

    const startedAt = performance.now()
    await server.stop()
    expect(performance.now() - startedAt).toBeLessThan(5000)
    expect(new Set(await answers)).toEqual(new Set([204]))
  })
})
