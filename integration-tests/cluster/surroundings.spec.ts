import path from "node:path"
import { Admin } from "../../harness/clients/admin"
import { createDatabase, query, StoreProcess } from "../../harness/launcher"
import { urlOfDatabase } from "../../harness/launcher/sql"
import { FASTEST_POLL_MS } from "../../src/domain/attempts/schedule"
import { MINUTE, SECOND } from "../../src/domain/shared/time"
import { AdminApi } from "../support/admin-api"
import { type Defer, describeWith } from "../support/fixture"
import { paymentsOf, type Sale } from "../support/payments"
import { createTestDatabase, surround, type Surroundings } from "../support/surroundings"

const shiftedBy = (shiftMs: number) => ({
  NODE_OPTIONS: `--require ${JSON.stringify(path.join(__dirname, "../../chaos/stage/shift-clock.js"))}`,
  CLOCK_SHIFT_MS: String(shiftMs),
})

const findingsOf = async (store: Surroundings) => (await new AdminApi(store).health()).findings

/** A live store whose clock is behind, and then a copy of it whose clock is ahead. */
async function startLiveStore(defer: Defer) {
  const databaseUrl = await createTestDatabase(defer)
  const original = await StoreProcess.start({ databaseUrl, env: shiftedBy(-10 * SECOND) })
  defer(() => original.stop())
  const live = await surround(
    { url: original.url, databaseUrl },
    { settings: { mode: "live" } },
    defer
  )

  async function copy(): Promise<Surroundings> {
    await original.stop()
    const { url, drop } = await createDatabase({
      url: urlOfDatabase(databaseUrl, "postgres"),
      template: new URL(databaseUrl).pathname.slice(1),
    })
    defer(drop)
    const port = Number(new URL(live.url).port)
    const started = await StoreProcess.start({ databaseUrl: url, port, env: shiftedBy(6 * MINUTE) })
    defer(() => started.stop())
    const sql: Surroundings["sql"] = (text, values) => query(url, text, values)
    return { ...live, databaseUrl: url, sql, admin: await Admin.logIn(started.url) }
  }
  return { live, copy }
}

async function expectUsualPolling(store: Surroundings, skew: string) {
  const pay = paymentsOf(store)
  const sale = await pay.buy("mbway")
  const calls = () => store.simulator.control.listCalls({ transactionId: sale.id, call: "status" })

  const times = await store.waitFor(
    async () => {
      const made = (await calls()).map(({ at }) => Date.parse(at))
      return made.length >= 3 && made
    },
    { timeoutMs: 8 * FASTEST_POLL_MS }
  )

  expect(times[2] - times[1]).toBeGreaterThan(FASTEST_POLL_MS / 2)
  expect(await findingsOf(store)).toContainEqual(
    expect.objectContaining({ code: "clock_skew", detail: { cause: skew } })
  )
  await store.simulator.control.approve(sale.id)
  await pay.untilPaid(sale)
  return sale
}

describeWith("A store's surroundings", startLiveStore, (stage) => {
  let paid: Sale
  let reference: Sale
  let copy: Surroundings
  const sibs = () => stage.live.simulator.control
  const refund = async () =>
    copy.admin.post(`/admin/payments/${await paymentsOf(copy).paymentId(paid)}/refund`, {
      amount: 10,
    })
  const say = (identity: string) => copy.admin.post("/admin/sibs/identity", { identity })
  const codes = async () => (await findingsOf(copy)).map(({ code }) => code)

  it(
    "asks SIBS at the usual rate with a clock that is ten seconds behind",
    async () => {
      paid = await expectUsualPolling(stage.live, "behind")
    },
    2 * MINUTE
  )

  describe("in a copy of its database", () => {
    beforeAll(async () => {
      reference = await paymentsOf(stage.live).buy("multibanco")
      copy = await stage.copy()
    }, 3 * MINUTE)

    it(
      "still takes payments, at the usual rate with a clock that is six minutes ahead",
      async () => {
        await expectUsualPolling(copy, "ahead")
      },
      2 * MINUTE
    )

    it("sends no refund or cancellation, and says why", async () => {
      await copy.admin.post(`/admin/orders/${reference.orderId}/cancel`)
      await copy.waitFor(async () => (await copy.sql("select from sibs_operation")).length > 0)
      await paymentsOf(copy).idle()

      expect(await refund()).toMatchObject({
        status: 400,
        body: { message: expect.stringContaining("copied, restored or moved") },
      })
      expect(await codes()).toContain("copy_unconfirmed")

      await say("copy")
      expect((await refund()).body).toMatchObject({ message: expect.stringContaining("as a copy") })
      expect(await codes()).toContain("live_account_held_back")
      expect(await codes()).not.toContain("copy_unconfirmed")
      for (const { id } of [paid, reference]) {
        expect(await sibs().findTransaction(id)).toMatchObject({ operations: [] })
      }
    })

    it("sends what waited once an admin says that it is the original", async () => {
      expect((await say("original")).body).toMatchObject({ settings: { identity: "original" } })

      await paymentsOf(copy).untilState(reference.id, "canceled")
      expect(await refund()).toMatchObject({ status: 200 })
      expect(await sibs().findTransaction(paid.id)).toMatchObject({ refundedCents: 1000 })
      expect(await codes()).not.toContain("live_account_held_back")
    })
  })
})
