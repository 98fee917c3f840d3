import { z } from "@medusajs/framework/zod"
import { Admin } from "../../harness/clients/admin"
import { bodyOf } from "../../harness/clients/http"
import { lisbonDay } from "../../src/domain/shared/lisbon"
import { after, DAY } from "../../src/domain/shared/time"
import { NEWEST_BUYER } from "../../integration-tests/support/large-ledger"
import { comparing, type Figure } from "../figures"
import { makeOverdue } from "../rig/ledger"
import { type Rig, STATUS_LATENCY_MS } from "../rig/rig"
import type { Store } from "../rig/store"
import { unrelatedWebhooks } from "../rig/webhooks"
import { alternate, median, repeat } from "../statistics"

const ACKS = 200
const READS = 20
const SIZES = ["large", "tenth"] as const

export async function measureScale(rig: Rig): Promise<Figure[]> {
  const { rounds, ledger } = rig.sizes
  const { control } = rig.simulator

  // A slow Status would hide what the size of the ledger costs a poll.
  await control.configure({ statusLatencyMs: 0 })
  const of = await rig.withLedger(ledger, (large) =>
    rig.withLedger(ledger / 10, async (tenth) => {
      const time = (size: (typeof SIZES)[number]) => timeAll(rig, { large, tenth }[size])
      await alternate(1, SIZES, time)
      return alternate(rounds, SIZES, time)
    })
  )
  await control.configure({ statusLatencyMs: STATUS_LATENCY_MS })

  const figure = comparing(of("large"), of("tenth"))
  const target = { atMost: 1.5 }
  return [
    figure("Large ledger, against a tenth of it: an ack, ms", "ack", target),
    figure("Large ledger: a poll tick, ms", "tick", target),
    figure("Large ledger: the list of payments, ms", "payments", target),
    figure("Large ledger: the list of notifications, ms", "notifications", target),
    figure("Large ledger: a search by reference, ms", "search", target),
    figure("Large ledger: a month of movements, ms", "movements", target),
    figure("Large ledger: the export of that month, ms", "movementsExport", target),
    figure("Large ledger: a search by name, ms", "name", target),
    figure("Large ledger: health, ms", "health", target),
  ]
}

async function timeAll(rig: Rig, store: Store) {
  const admin = await Admin.logIn(store.url)
  const [open] = await store.sql<{ reference: string }>(
    "select reference from sibs_transaction where spg_transaction_id = 'open1' and deleted_at is null"
  )
  const webhooks = unrelatedWebhooks(rig.simulator.credentials, ACKS)
  const { latenciesMs } = await store.send("plugin", webhooks, 1)
  await store.untilCaughtUp()
  const daysAgo = (days: number): string => lisbonDay(after(new Date(), -days * DAY))
  const month = `happened_at[$gte]=${daysAgo(40)}&happened_at[$lte]=${daysAgo(11)}`

  return {
    ack: median(latenciesMs),
    tick: await timeTick(store, rig.sizes.pollsInTick),
    payments: await timeRead(admin, "transactions"),
    notifications: await timeRead(admin, "notifications"),
    search: await timeRead(admin, `transactions?q=${open?.reference}`),
    movements: await timeRead(admin, `movements?${month}`),
    movementsExport: await timeRead(admin, `movements/export?${month}`, 1),
    name: await timeRead(admin, `transactions?q=${encodeURIComponent(NEWEST_BUYER)}`),
    health: await timeRead(admin, "health"),
  }
}

async function timeRead(admin: Admin, path: string, reads = READS): Promise<number> {
  const times = await repeat(reads, async () => {
    const startedAt = performance.now()
    await bodyOf(admin.get(`/admin/sibs/${path}`), z.unknown())
    return performance.now() - startedAt
  })
  return median(times)
}

/** From the first Status call to the last record, which leaves out the wait for the job. */
async function timeTick(store: Store, polls: number): Promise<number> {
  const ids = await makeOverdue(store, polls)
  const polled = "from sibs_transaction where id = any($1)"
  await store.untilNone(`select ${polled} and (due_at <= now() or failures > 0) limit 1`, [ids])
  const [tick] = await store.sql<{ seconds: string }>(
    `select extract(epoch from max(updated_at) - min(answered_at)) as seconds ${polled}`,
    [ids]
  )
  return Number(tick?.seconds) * 1000
}
