import { randomBytes, randomUUID } from "node:crypto"
import { withClient } from "../../harness/launcher/sql"
import type { SibsSettings } from "../../src/domain/accounts/settings"
import { describeWith } from "../support/fixture"
import { payFirstOf } from "../support/pay-first"
import { paymentsOf, type Sale } from "../support/payments"
import { ALL_SAVING, saversOf } from "../support/savers"
import { startCluster } from "./cluster"

const PAID_ONCE = { captures: [24.6], refunds: [], entries: [24.6] }

describeWith("Two servers and two workers on Redis", startCluster, (cluster) => {
  const payments = paymentsOf(cluster)
  const sibs = () => cluster.simulator.control
  // Medusa refuses one of two first carts that come at once with the same e-mail address.
  const buy = () => payments.buy("mbway", { email: `${randomUUID()}@example.com` })
  const buyMany = (count: number) => Promise.all(Array.from({ length: count }, buy))
  const untilFaultFired = (name: string, times = 1) =>
    cluster.waitFor(async () => (await sibs().faultCounts())[name] >= times, { what: name })

  async function expectPaidOnce(sale: Sale, timeoutMs?: number) {
    await payments.untilPaid(sale, timeoutMs)
    expect(await payments.books(sale)).toEqual(PAID_ONCE)

    const ids = [sale.orderId, await payments.paymentId(sale)]
    const events = () =>
      cluster.sql(
        "select name from probe where data ->> 'order_id' = $1 or data ->> 'id' = $2 order by name",
        ids
      )
    await cluster.waitFor(async () => (await events()).length >= 2)
    expect(await events()).toEqual([{ name: "payment.captured" }, { name: "sibs.payment.paid" }])
  }

  afterEach(() => sibs().clearFaults())

  it("takes the old and the new webhook key on every server, until the old is retired", async () => {
    const oldKey = cluster.simulator.credentials.webhookKey
    const newKey = randomBytes(32).toString("base64")
    async function replies(webhookKey: string) {
      const statuses = []
      for (const server of cluster.servers.toReversed()) {
        await sibs().configure({ webhookUrl: `${server.url}/webhooks/sibs` })
        const delivery = await sibs().sendWebhook({ notificationID: randomUUID() }, { webhookKey })
        statuses.push(delivery.httpStatus)
      }
      return statuses.join()
    }
    expect(await replies(newKey)).toBe("401,401")

    const saved = await cluster.admins[0].post("/admin/sibs/settings", { webhook_key: newKey })
    await sibs().configure({ webhookKey: newKey })
    await cluster.waitFor(async () => (await replies(newKey)) === "200,200", { timeoutMs: 2000 })
    expect(await replies(oldKey)).toBe("200,200")

    const { webhook_keys } = (saved.body as { settings: SibsSettings }).settings
    const old = webhook_keys.find((key) => !key.current)
    await cluster.admins[1].delete(`/admin/sibs/settings/webhook-keys/${old?.id}`)
    await cluster.waitFor(async () => (await replies(oldKey)) === "401,401", { timeoutMs: 5000 })
    expect(await replies(newKey)).toBe("200,200")
  })

  it("pays once when webhooks, a poll and Check now on both servers come together", async () => {
    const sales = await buyMany(4)
    await sibs().addFault({ call: "status", effect: "delay", ms: 200 })

    await Promise.all(
      sales.map(async ({ id }) => {
        await sibs().approve(id, { webhook: "drop" })
        const poll = "update sibs_transaction set due_at = now() where spg_transaction_id = $1"
        const [checks] = await Promise.all([
          Promise.all(
            cluster.admins.map((admin) => admin.post(`/admin/sibs/transactions/${id}/check`))
          ),
          cluster.sql(poll, [id]),
          sibs().sendWebhookFor(id),
          sibs().sendWebhookFor(id),
        ])
        expect(checks.map(({ status }) => status)).toEqual([200, 200])
      })
    )

    for (const sale of sales) await expectPaidOnce(sale)
  })

  it("makes one order when the storefront completes a paid cart just as a worker does", async () => {
    const first = payFirstOf(cluster)
    for (const delayMs of [0, 150, 400]) {
      const basket = await first.push({ email: `${randomUUID()}@example.com` })

      await sibs().approve(basket.id, { webhook: { delayMs } })
      await cluster.shop.complete(basket.cartId)

      const order = await first.untilOrder(basket)
      await payments.untilPaid(order)
      expect(await first.ordersOf(basket)).toEqual([order])
      expect(await payments.books(order)).toEqual(PAID_ONCE)
      expect(await payments.attempts(order)).toHaveLength(1)
      expect(await payments.problems(basket.id)).toEqual([])
    }
  })

  it("lets the store's other jobs run while its own calls to SIBS hang", async () => {
    const sales = await buyMany(2)
    await sibs().addFault({ call: "status", effect: "hang" })
    await untilFaultFired("status:hang", sales.length)

    const since = new Date()
    const runs = "select from probe where name = 'another-job' and at > $1"
    // The calls hang for ten seconds, and the other job is due every second.
    await cluster.waitFor(async () => (await cluster.sql(runs, [since])).length >= 3, {
      timeoutMs: 6000,
    })
    expect(
      await cluster.sql("select from sibs_transaction where leased_until > now()")
    ).not.toEqual([])

    await sibs().clearFaults()
    for (const { id } of sales) await sibs().approve(id)
    for (const sale of sales) await expectPaidOnce(sale)
  })

  it("finishes on another worker what a killed one had claimed, at each step", async () => {
    const [victim, survivor] = cluster.workers
    const [asking, applying] = await buyMany(2)
    const canceling = await payments.buy("multibanco")
    await payments.idle()

    // Frozen, so that every claim below is the victim's.
    process.kill(survivor.pid!, "SIGSTOP")
    try {
      await withClient(cluster.databaseUrl, async (blocker) => {
        await blocker.query("begin; lock table order_transaction in share mode")
        await sibs().approve(applying.id)
        await cluster.waitFor(async () => (await payments.books(applying)).captures.length === 1)

        await sibs().addFault({ call: "cancellation", effect: "hang", afterActing: true, times: 1 })
        await cluster.admin.post(`/admin/orders/${canceling.orderId}/cancel`)
        await untilFaultFired("cancellation:hang")

        const transactionId = asking.id
        await sibs().addFault({ call: "status", effect: "endless-body", transactionId, times: 1 })
        await sibs().approve(asking.id)
        await untilFaultFired("status:endless-body")
        await victim.kill()
      })
    } finally {
      process.kill(survivor.pid!, "SIGCONT")
    }
    expect((await payments.books(applying)).entries).toEqual([])

    await cluster.waitFor(
      async () => (await payments.transaction(canceling.id)).state === "canceled",
      { timeoutMs: 80_000, intervalMs: 500 }
    )
    await expectPaidOnce(asking)
    await expectPaidOnce(applying)
    expect(await sibs().listCalls({ call: "cancellation" })).toHaveLength(1)
  }, 150_000)

  it("charges a saved method once, though the reply is lost and both servers try again", async () => {
    const savers = saversOf(cluster)
    for (const admin of cluster.admins) await admin.post("/admin/sibs/settings", ALL_SAVING)
    const customer = await savers.register()
    const mandate = await savers.approvedMandate(customer)
    const orders = [await savers.unpaidOrder(customer), await savers.unpaidOrder(customer)]
    await sibs().addFault({ call: "mandate-charge", effect: "lose-reply" })
    await sibs().addFault({ call: "status", effect: "http", status: 404 })

    // Medusa's lock is on one order, so only the database stands between two orders' charges.
    const replies = await Promise.all(
      orders.flatMap((order) => cluster.admins.map((admin) => savers.charge(order, mandate, admin)))
    )
    expect(replies.map(({ status }) => status).toSorted()).toEqual([200, 400, 400, 400])
    const charged = orders[Math.floor(replies.findIndex(({ status }) => status === 200) / 2)]
    const again = () => savers.charge(charged, mandate, cluster.admins[1])
    expect((await again()).body).toMatchObject({ code: "charge_unresolved" })

    await sibs().clearFaults()
    await payments.untilPaid(charged, 45_000)
    expect((await again()).body).toMatchObject({ code: "not_payable" })
    expect(await savers.chargesOf(mandate)).toEqual(["paid"])
    expect(await payments.books(charged)).toEqual(PAID_ONCE)
  }, 120_000)

  it("finishes the work in hand before a worker stops, and leaves no claim behind", async () => {
    const sale = await payments.buy("mbway")
    await payments.idle()
    await sibs().addFault({ call: "status", effect: "delay", ms: 3000, transactionId: sale.id })
    const delays = (await sibs().faultCounts())["status:delay"] ?? 0
    await sibs().approve(sale.id)
    await untilFaultFired("status:delay", delays + 1)

    await Promise.all(cluster.workers.map((worker) => worker.stop()))

    expect((await payments.transaction(sale.id)).state).toBe("paid")
    for (const table of ["sibs_transaction", "sibs_payment_request"]) {
      expect(await cluster.sql(`select id from ${table} where lease_id is not null`)).toEqual([])
    }
    await Promise.all(cluster.workers.map((worker) => worker.start()))
    await expectPaidOnce(sale)
  }, 120_000)

  it("finishes a refund in hand before a server stops", async () => {
    const sale = await payments.buyAndPay()
    await sibs().addFault({ call: "refund", effect: "delay", ms: 2000, afterActing: true })
    const path = `/admin/payments/${await payments.paymentId(sale)}/refund`
    const reply = cluster.admins[1].post(path, { amount: 10 })
    await untilFaultFired("refund:delay")

    await cluster.servers[1].stop()

    expect((await reply).status).toBe(200)
    expect(await payments.books(sale)).toMatchObject({ refunds: [10], entries: [24.6, -10] })
    expect(await sibs().findTransaction(sale.id)).toMatchObject({ refundedCents: 1000 })
  })

  it("goes on polling and taking webhooks after Redis is emptied", async () => {
    const [polled, notified] = await buyMany(2)
    await payments.idle()

    await cluster.redis.empty()

    await sibs().approve(polled.id, { webhook: "drop" })
    await expectPaidOnce(polled)
    await sibs().approve(notified.id)
    await expectPaidOnce(notified)
  })
})
