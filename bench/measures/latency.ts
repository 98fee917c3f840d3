import { comparing, type Figure } from "../figures"
import { settleAll, timeToPaid } from "../rig/orders"
import type { Rig } from "../rig/rig"
import { alternate, median } from "../statistics"

const SIDES = ["plugin", "stock"] as const
/** Longer than the work of one payment, so that each finds the store idle. */
const APART_MS = 500

export function measureLatency(rig: Rig): Promise<Figure[]> {
  const { rounds, samples, warmUpOrders } = rig.sizes

  return rig.withBacklog({}, async (store, { payments }) => {
    const unpaid = [...payments]
    for (const side of SIDES) {
      const warmUp = unpaid.splice(0, warmUpOrders)
      await store.assign(side, warmUp)
      await settleAll(store, side, warmUp)
    }

    const of = await alternate(rounds, SIDES, async (side) => {
      const timed = unpaid.splice(0, samples)
      await store.assign(side, timed)
      const times = timed.map((payment, n) => timeToPaid(store, side, payment, (n + 1) * APART_MS))
      return { ms: median(await Promise.all(times)) }
    })
    const name = "Webhook to paid order when idle, ms, against the stock path"
    return [comparing(of("plugin"), of("stock"))(name, "ms", { atMost: 0.05 })]
  })
}
