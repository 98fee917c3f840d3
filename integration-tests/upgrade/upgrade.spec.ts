import { setTimeout as sleep } from "node:timers/promises"
import { Admin } from "../../harness/clients/admin"
import { Shopper } from "../../harness/clients/shopper"
import { Redis, StoreProcess } from "../../harness/launcher"
import { run } from "../../harness/launcher/child"
import { migrate } from "../../harness/launcher/database"
import { medusaCommand } from "../../harness/launcher/medusa"
import { dropOurTables } from "../stored-data/tables"
import { type Defer, describeWith } from "../support/fixture"
import { paymentsOf, type Sale } from "../support/payments"
import { createTestDatabase, surround, type Surroundings } from "../support/surroundings"
import { deliver, notice, seal } from "../support/webhooks"
import { buildRelease } from "./release"

const NOTIFICATIONS = 1_000_000
const PAID_ONCE = { captures: [24.6], refunds: [], entries: [24.6] }
const WEBHOOK_GAP_MS = 50
const LONG_MS = 600_000

/** A store of the last release, on tables that its own migration made. */
async function startRelease(defer: Defer) {
  const [build, databaseUrl] = [await buildRelease(), await createTestDatabase(defer)]
  await dropOurTables(databaseUrl)
  const args = ["db:migrate", "--skip-links", "--skip-scripts", "--skip-search"]
  await run(medusaCommand("The release's migration", build, args, { databaseUrl }))

  const redis = await Redis.start()
  defer(() => redis.close())
  const process = await StoreProcess.start({ databaseUrl, redisUrl: redis.url, build })
  defer(() => process.kill())
  return { ...(await surround({ url: process.url, databaseUrl }, {}, defer)), process, redis }
}

describeWith("upgrading a running store", startRelease, describeUpgrade, LONG_MS)

function describeUpgrade(old: Awaited<ReturnType<typeof startRelease>>) {
  const before = paymentsOf(old)
  const spg = () => old.simulator.control
  const left: Record<string, Sale> = {}
  const current = {} as Surroundings
  const after = paymentsOf(current)
  const move = async (store: Surroundings, action: string, sale: Sale, amount: number) =>
    store.admin.post(`/admin/payments/${await before.paymentId(sale)}/${action}`, { amount })

  it(
    "takes payments on the release, and leaves some of them open",
    async () => {
      left.paid = await before.buyAndPay()
      left.reference = await before.buy("multibanco")

      await old.admin.post("/admin/sibs/settings", { capture: "manual" })
      left.hold = await before.buy("mbway")
      await old.admin.post("/admin/sibs/settings", { capture: "automatic" })
      await spg().approve(left.hold.id)
      await before.untilPaymentStatus(left.hold, "authorized")

      left.refunding = await before.buyAndPay()
      await spg().addFault({ call: "refund", effect: "pending", times: 1 })
      expect((await move(old, "refund", left.refunding, 10)).status).toBe(400)

      left.problem = await before.buy("multibanco")
      await old.admin.post(`/admin/orders/${left.problem.orderId}/cancel`)
      await before.untilState(left.problem.id, "canceled")
      await spg().payReference(left.problem.id, { force: true })
      await before.untilProblem(left.problem.id, "paid_after_cancel")

      expect((await old.admin.post(`/admin/sibs/orders/${left.paid.orderId}/request`)).status).toBe(
        404
      )
    },
    LONG_MS
  )

  it(
    `acknowledges every webhook while ${NOTIFICATIONS} notifications are migrated`,
    async () => {
      await old.sql(
        `insert into sibs_notification
         (id, notification_id, payload, status, last_delivered_at, processed_at)
       select 'sibsntf_' || lpad(n::text, 26, '0'), 'earlier-' || n, '{}', 'processed', now(), now()
         from generate_series(1, $1) n`,
        [NOTIFICATIONS]
      )
      const statuses = new Set<number>()
      let [isMigrating, longestMs] = [true, 0]

      const migration = migrate({ databaseUrl: old.databaseUrl }).finally(
        () => (isMigrating = false)
      )
      while (isMigrating) {
        const sealed = seal(old.simulator.credentials.webhookKey, JSON.stringify(notice()))
        const sentAt = performance.now()
        statuses.add((await deliver(old.url, sealed)).status)
        longestMs = Math.max(longestMs, performance.now() - sentAt)
        await sleep(WEBHOOK_GAP_MS)
      }
      await migration

      // A webhook that cannot be stored within five seconds gets a 503.
      expect([...statuses]).toEqual([200])
      process.stdout.write(
        `The slowest ack during the migration took ${Math.round(longestMs)} ms.\n`
      )
    },
    LONG_MS
  )

  it(
    "settles and refunds once while an old and a new process share the work",
    async () => {
      const { url } = await old.startProcess({ redisUrl: old.redis.url })
      const admin = await Admin.logIn(url)
      const { databaseUrl, sql, simulator, waitFor } = old
      const shop = await Shopper.enter(admin)
      Object.assign(current, { url, databaseUrl, sql, simulator, waitFor, admin, shop })

      const sales = []
      for (const pay of [before, after]) {
        for (const method of ["mbway", "multibanco", "card"] as const) {
          sales.push({ method, ...(await pay.buy(method)) })
        }
      }
      for (const { method, id } of sales) {
        await (method === "multibanco" ? spg().payReference(id) : spg().approve(id))
      }
      for (const sale of sales) {
        await after.untilPaid(sale)
        expect(await after.books(sale)).toEqual(PAID_ONCE)
      }

      for (const [index, sale] of sales.entries()) {
        expect((await move(index % 2 ? old : current, "refund", sale, 10)).status).toBe(200)
      }
      await after.idle()
      for (const sale of sales) {
        expect(await after.books(sale)).toMatchObject({ refunds: [10], entries: [24.6, -10] })
        expect(await spg().findTransaction(sale.id)).toMatchObject({ refundedCents: 1000 })
        expect(await after.problems(sale.id)).toEqual([])
      }
    },
    LONG_MS
  )

  describe("once the old process is gone", () => {
    beforeAll(async () => {
      await spg().configure({ webhookUrl: `${current.url}/webhooks/sibs` })
      await old.process.stop()
    })

    it("takes the payment of the open reference", async () => {
      await spg().payReference(left.reference.id)

      await after.untilPaid(left.reference)
      expect(await after.books(left.reference)).toEqual(PAID_ONCE)
    })

    it("captures the hold", async () => {
      expect((await move(current, "capture", left.hold, 24.6)).status).toBe(200)

      expect(await after.books(left.hold)).toEqual(PAID_ONCE)
      expect(await spg().findTransaction(left.hold.id)).toMatchObject({ capturedCents: 2460 })
    })

    it("records the refund that was in doubt, and does not send it again", async () => {
      const operations = async () => (await spg().findTransaction(left.refunding.id))?.operations
      await spg().settleOperation(String((await operations())?.[0].id))

      await after.untilPaymentStatus(left.refunding, "partially_refunded")
      expect(await after.books(left.refunding)).toMatchObject({ entries: [24.6, -10] })
      expect(await operations()).toHaveLength(1)
    })

    it("returns the money of the open problem", async () => {
      const [problem] = await after.problems(left.problem.id)

      expect((await after.resolve(problem, { action: "refund" })).status).toBe(200)
      expect(await spg().findTransaction(left.problem.id)).toMatchObject({ refundedCents: 2460 })
    })

    it("refunds what the release saw paid", async () => {
      expect((await move(current, "refund", left.paid, 24.6)).status).toBe(200)

      expect(await after.books(left.paid)).toMatchObject({ entries: [24.6, -24.6] })
    })
  })
}
