import { comparing, type Figure, formatNumber } from "../figures"
import type { Rig } from "../rig/rig"
import { unrelatedWebhooks } from "../rig/webhooks"
import { alternate } from "../statistics"

const MIB = 1024 * 1024
const HEAP_LIMIT = "--max-old-space-size=256"

export async function measureMemory(rig: Rig): Promise<Figure[]> {
  const { rounds, resendBatch: short } = rig.sizes
  const long = 10 * short

  const of = await alternate(rounds, ["long", "short", "empty", "limited"], (side) =>
    rig.withStore({ nodeOptions: side === "limited" ? HEAP_LIMIT : "" }, async (store) => {
      const webhooks = unrelatedWebhooks(rig.simulator.credentials, side === "short" ? short : long)
      const before = await store.usage({ collect: true })
      await store.send(side === "empty" ? "empty" : "plugin", webhooks)
      await store.untilCaughtUp()
      const after = await store.usage({ collect: true })
      return {
        growthMib: (after.peakRssBytes - before.rssBytes) / MIB,
        keptMib: (after.heapBytes - before.heapBytes) / MIB,
      }
    })
  )
  const toShort = comparing(of("long"), of("short"))
  const bursts = `a burst of ${formatNumber(long)}, MiB, against ${formatNumber(short)}`
  return [
    toShort(`Peak growth of resident memory in ${bursts}`, "growthMib", { atMost: 1.5 }),
    toShort("Heap kept after that burst, MiB", "keptMib"),
    comparing(of("long"), of("empty"))("That growth, against an empty route's", "growthMib"),
    comparing(of("limited"), of("long"))(
      `That growth with \`${HEAP_LIMIT}\`, against none`,
      "growthMib"
    ),
  ]
}
