import { setTimeout as sleep } from "node:timers/promises"
import { comparing, type Figure } from "../figures"
import type { Rig } from "../rig/rig"
import { STOCK_DELAY_MS, unrelatedWebhooks } from "../rig/webhooks"
import { alternate } from "../statistics"

const ROUTES = ["plugin", "empty", "stock"] as const

export function measureAcks(rig: Rig): Promise<Figure[]> {
  const { rounds, acks } = rig.sizes

  return rig.withStore({ workerMode: "server" }, async (store) => {
    const burst = async (route: (typeof ROUTES)[number]) => {
      const webhooks = unrelatedWebhooks(rig.simulator.credentials, acks)
      const before = await store.usage()
      const { perSecond } = await store.send(route, webhooks)
      const { cpuMs } = await store.usage()
      // It sets a timer for each webhook, which must not fire in another route's turn.
      if (route === "stock") await sleep(STOCK_DELAY_MS)
      return { perSecond, cpuMs: (cpuMs - before.cpuMs) / acks }
    }
    await alternate(1, ROUTES, burst)
    const of = await alternate(rounds, ROUTES, burst)

    const stored = await store.sql("select from sibs_notification")
    if (stored.length !== (rounds + 1) * acks) throw new Error("An ack has no row of its own.")

    const toEmpty = comparing(of("plugin"), of("empty"))
    const toStock = comparing(of("plugin"), of("stock"))
    return [
      toEmpty("Acks a second, against an empty route", "perSecond", { atLeast: 0.85 }),
      toStock("Acks a second, against the stock path", "perSecond", { atLeast: 1.5 }),
      toStock("Store CPU for an ack, ms, against the stock path", "cpuMs"),
    ]
  })
}
