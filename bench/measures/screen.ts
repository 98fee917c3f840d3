import { setTimeout as sleep } from "node:timers/promises"
import { first } from "../../demo/store/first"
import { OpenPage } from "../../harness/clients/open-page"
import { comparing, type Figure } from "../figures"
import { placeBacklog } from "../rig/backlog"
import { settleAll, timeToPaid } from "../rig/orders"
import type { Rig } from "../rig/rig"
import type { Store } from "../rig/store"
import type { Payment } from "../rig/webhooks"
import { median, repeat } from "../statistics"

/** Longer than the work of one payment, so that each finds the store idle. */
const APART_MS = 500
const PATIENCE_MS = 60_000

type Timing = { storeMs: number; screenMs: number }

/** Places its few orders itself, so that it is quick to run alone. */
export function measureScreen(rig: Rig): Promise<Figure[]> {
  const { rounds, samples } = rig.sizes

  return rig.withStore({}, async (store) => {
    const unpaid = await placeBacklog([store], rig.simulator, (rounds + 2) * samples)
    await settleAll(store, "plugin", unpaid.splice(0, samples))

    const [, ...results] = await repeat(rounds + 1, async () => {
      const timings = await repeat(samples, () => time(store, first(unpaid.splice(0, 1), "order")))
      return {
        screen: { ms: median(timings.map(({ screenMs }) => screenMs)) },
        store: { ms: median(timings.map(({ storeMs }) => storeMs)) },
      }
    })
    const compare = comparing(
      results.map(({ screen }) => screen),
      results.map(({ store }) => store)
    )
    return [
      compare("Webhook to the page's paid screen, ms, against paid order", "ms", { atMost: 1.3 }),
    ]
  })
}

/** Both times of one payment, from the moment that its webhook is sent. */
async function time(store: Store, payment: Payment): Promise<Timing> {
  // As if just checked. Or opening the page would find the money, and leave the webhook nothing to do.
  const requests = await store.sql<{ token: string }>(
    `update sibs_transaction t set answered_at = now() from sibs_payment_request r
      where r.id = t.request_id and r.order_id = $1 returning r.token`,
    [payment.order_id]
  )
  const page = await OpenPage.at(`${store.url}/sibs/pay/${first(requests, "request").token}`)
  const shown = page.untilScreen("paid", AbortSignal.timeout(PATIENCE_MS))
  // A webhook comes at any point between two of the store's reads for waiting pages.
  await sleep(APART_MS * (1 + Math.random()))

  const startedAt = performance.now()
  const [storeMs, screenMs] = await Promise.all([
    timeToPaid(store, "plugin", payment),
    shown.then(() => performance.now() - startedAt),
  ])
  return { storeMs, screenMs }
}
