import { comparing, type Figure, formatNumber } from "../figures"
import { settleAll } from "../rig/orders"
import type { Backlog, Rig } from "../rig/rig"
import type { Store } from "../rig/store"
import { type Side, unrelatedWebhooks } from "../rig/webhooks"
import { alternate, p99 } from "../statistics"

/** Against the stock path's default delay, under which it acknowledges first and settles later. */
export async function measureResend(rig: Rig): Promise<Figure[]> {
  const { rounds, resendBatch, warmUpWebhooks } = rig.sizes

  async function resend(store: Store, side: Side, { warmUp, payments }: Backlog) {
    await store.assign(side, [...warmUp, ...payments])
    await store.send(side, unrelatedWebhooks(rig.simulator.credentials, warmUpWebhooks))
    await settleAll(store, side, warmUp)
    await store.untilCaughtUp()

    const passes = Math.ceil(resendBatch / payments.length)
    const batch = Array.from({ length: passes }, () => store.webhooksFor(side, payments))
    const { latenciesMs } = await store.send(side, batch.flat().slice(0, resendBatch))
    return { p99Ms: p99(latenciesMs) }
  }

  const of = await alternate(rounds, ["plugin", "stock"], (side) =>
    rig.withBacklog({}, (store, backlog) => resend(store, side, backlog))
  )
  const name = `Ack p99 in a resend batch of ${formatNumber(resendBatch)}, ms, against the stock path`
  return [comparing(of("plugin"), of("stock"))(name, "p99Ms", { atMost: 1 })]
}
