import { setTimeout as sleep } from "node:timers/promises"
import { OpenPage } from "../../harness/clients/open-page"
import { StoreProcess } from "../../harness/launcher"
import { describeWith, type Defer } from "../support/fixture"
import { paymentsOf } from "../support/payments"
import { createTestDatabase, surround } from "../support/surroundings"
import { PgBouncer } from "./pgbouncer"

const PAGES = 500
const COUNTED_MS = 3000
/** What two idle servers stay under, and what each adds while anybody waits on it. */
const IDLE_RATE = 8
const READS_A_SECOND = 10
/** With room for a busy machine. The benchmark has the true figure. */
const PROMPT_MS = 3000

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

  const open = (token: string, server: StoreProcess) =>
    OpenPage.at(`${server.url}/sibs/pay/${token}`)

  /** Requests with a token each and no order, since a checkout each would take minutes. */
  async function makeRequests(count: number): Promise<string[]> {
    const rows = await store.sql(
      `insert into sibs_payment_request (id, token, payment_session_id, method, amount_cents, pay_first)
       select 'sibsreq_' || n, md5(n::text), 'payses_' || n, 'mbway', 2460, true
         from generate_series(1, $1::int) n
       returning token`,
      [count]
    )
    return rows.map((row) => String(row.token))
  }

  async function statementsASecond(): Promise<number> {
    const startedAt = performance.now()
    const before = await store.pooler.countStatements()
    await sleep(COUNTED_MS)
    const count = (await store.pooler.countStatements()) - before
    return count / ((performance.now() - startedAt) / 1000)
  }

  it("cost no more SQL for being many, and each hears of its payment promptly", async () => {
    const sale = await payments.buy("multibanco")
    const tokens = await makeRequests(PAGES)
    const crowd = await Promise.all(tokens.map((token, n) => open(token, store.servers[n % 2])))
    await payments.idle()
    const paying = await Promise.all(store.servers.map((server) => open(sale.token, server)))

    const shown = Promise.all(paying.map((page) => page.untilScreen("paid")))
    expect(await statementsASecond()).toBeLessThan(IDLE_RATE + 2 * READS_A_SECOND)
    const told = Promise.all(crowd.map((page) => page.untilNews()))
    expect(await statementsASecond()).toBeLessThan(IDLE_RATE + 2 * READS_A_SECOND)

    await store.simulator.control.payReference(sale.id)
    await store.waitFor(async () => (await payments.books(sale)).entries.length > 0)
    const paidAt = performance.now()
    await shown
    expect(performance.now() - paidAt).toBeLessThan(PROMPT_MS)

    await store.sql("update sibs_payment_request set state = 'closed' where token = any($1)", [
      tokens,
    ])
    await told
    await payments.idle()
    expect(await statementsASecond()).toBeLessThan(IDLE_RATE)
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
    // This one asks again at once, for as long as it can.
    const insistent = page.untilNews().catch(() => "refused")
    // It is answered after the others have arrived.
    await open(sale.token, server)

    const startedAt = performance.now()
    await server.stop()
    expect(performance.now() - startedAt).toBeLessThan(5000)
    expect(new Set(await answers)).toEqual(new Set([204]))
    expect(await insistent).toBe("refused")
  })
})
