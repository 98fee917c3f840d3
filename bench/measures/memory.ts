import { comparing, type Figure, formatNumber } from "../figures"
import type { Rig } from "../rig/rig"
import { unrelatedWebhooks } from "../rig/webhooks"
import { alternate } from "../statistics"

const MIB = 1024 * 1024

export async function measureMemory(rig: Rig): Promise<Figure[]> {
  const { rounds, resendBatch } = rig.sizes
  const burst = 10 * resendBatch

  const of = await alternate(rounds, ["plugin", "empty"], (route) =>
    rig.withStore({}, async (store) => {
      const webhooks = unrelatedWebhooks(rig.simulator.credentials, burst)
      const before = await store.usage({ collect: true })
      await store.send(route, webhooks)
      await store.untilCaughtUp()
      const after = await store.usage({ collect: true })
      return {
        growthMib: (after.peakRssBytes - before.rssBytes) / MIB,
        keptMib: (after.heapBytes - before.heapBytes) / MIB,
      }
    })
  )
  const name = `Memory growth in a burst of ${formatNumber(burst)}, MiB, against an empty route`
  return [
    comparing(of("plugin"), of("empty"))(name, "growthMib", { atMost: 1.1 }),
    comparing(of("plugin"))("Heap kept after that burst, MiB", "keptMib"),
  ]
}
