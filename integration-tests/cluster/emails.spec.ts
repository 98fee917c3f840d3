import type { Client } from "pg"
import { readInbox } from "../../harness/clients/inbox"
import { StoreProcess } from "../../harness/launcher"
import { withClient } from "../../harness/launcher/sql"
import { describeWith, type Defer } from "../support/fixture"
import { paymentsOf } from "../support/payments"
import { createTestDatabase, surround } from "../support/surroundings"

async function start(defer: Defer) {
  const databaseUrl = await createTestDatabase(defer)
  const process = await StoreProcess.start({ databaseUrl })
  defer(() => process.kill())
  const settings = { emails: true, reference_lifetime_hours: 72 }
  return { ...(await surround({ url: process.url, databaseUrl }, { settings }, defer)), process }
}

describeWith("E-mails from a store that crashes", start, (store) => {
  const payments = paymentsOf(store)

  /** Gives the backend of the store's statement that waits for a lock. */
  const untilBlocked = (statement: string) =>
    store.waitFor(
      async () => {
        const [row] = await store.sql(
          `select pid from pg_stat_activity
            where datname = current_database() and wait_event_type = 'Lock' and query like $1`,
          [`${statement}%`]
        )
        return row?.pid
      },
      { what: `${statement} to wait` }
    )

  const holding = (lock: string, work: (client: Client) => Promise<void>) =>
    withClient(store.databaseUrl, async (client) => {
      await client.query(`begin; ${lock}`)
      await work(client)
    })

  async function crashAt(statement: string) {
    const backend = await untilBlocked(statement)
    await store.process.kill()
    await store.sql("select pg_terminate_backend($1, 5000)", [backend])
  }

  const crashBeforeDelivery = (cause: () => Promise<unknown>) =>
    holding("lock table demo_email", async () => {
      await cause()
      await crashAt('insert into "demo_email"')
    })

  const crashAfterDelivery = (cause: () => Promise<unknown>) =>
    holding("lock table demo_email", async (inbox) => {
      await cause()
      await untilBlocked('insert into "demo_email"')
      await holding("select from sibs_email for update", async () => {
        await inbox.query("commit")
        await crashAt('delete from "sibs_email"')
      })
    })

  async function subjectsAfterRestart() {
    for (const table of ["email", "payment_request", "transaction", "announcement"]) {
      await store.sql(`update sibs_${table} set leased_until = null`)
    }
    await store.process.start()
    await store.waitFor(async () => (await store.sql("select from sibs_email")).length === 0)
    return (await readInbox(store.databaseUrl)).map(({ subject }) => subject).reverse()
  }

  it("sends the reference, the reminder and the end once each", async () => {
    let sale = { id: "", orderId: "" }

    await crashBeforeDelivery(async () => {
      sale = await payments.buy("multibanco", { data: { lang: "en" } })
    })
    expect(await subjectsAfterRestart()).toHaveLength(1)

    await crashAfterDelivery(() => payments.passTime(sale, "50 hours"))
    expect(await subjectsAfterRestart()).toHaveLength(2)

    await crashBeforeDelivery(async () => {
      await payments.passTime(sale, "23 hours")
      await payments.untilCanceled(sale)
      await store.sql("update sibs_email set due_at = now()")
    })
    expect(await subjectsAfterRestart()).toEqual([
      expect.stringMatching(/^Multibanco reference/),
      expect.stringMatching(/expires soon/),
      expect.stringMatching(/has ended/),
    ])
  }, 240_000)
})
