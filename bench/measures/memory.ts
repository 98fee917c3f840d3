import { comparing, type Figure, formatNumber } from "../figures"
import type { Rig } from "../rig/rig"
import { unrelatedWebhooks } from "../rig/webhooks"
import { alternate } from "../statistics"

const MIB = 1024 * 1024

export async function measureMemory(rig: Rig): Promise<Figure[]> {
  const { rounds, resendBatch } = rig.sizes
  const counts = { long: 10 * resendBatch, short: resendBatch }

  const of = await alternate(rounds, ["long", "short"], (burst) =>
    rig.withStore({}, async (store) => {
      const webhooks = unrelatedWebhooks(rig.simulator.credentials, counts[burst])
      const before = await store.usage({ collect: true })
      await store.send("plugin", webhooks)
      await store.untilCaughtUp()
      const after = await store.usage({ collect: true })
      return {
        growthMib: (after.peakRssBytes - before.rssBytes) / MIB,
        keptMib: (after.heapBytes - before.heapBytes) / MIB,
      }
    })
  )
  const figure = comparing(of("long"), of("short"))
  const bursts = `a burst of ${formatNumber(counts.long)}, MiB, against ${formatNumber(counts.short)}`
  return [
    figure(`Peak growth of resident memory in ${bursts}`, "growthMib", { atMost: 1.5 }),
    figure("Heap kept after that burst, MiB", "keptMib"),
  ]
}
