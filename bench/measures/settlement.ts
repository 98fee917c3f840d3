import { comparing, type Figure } from "../figures"
import { settleAll } from "../rig/orders"
import type { Backlog, Rig } from "../rig/rig"
import type { Store } from "../rig/store"
import { type Side, STOCK_DELAY_MS } from "../rig/webhooks"
import { alternate, p99 } from "../statistics"

export async function measureSettlement(rig: Rig): Promise<Figure[]> {
  const of = await alternate(rig.sizes.rounds, ["plugin", "stock"], (side) =>
    rig.withBacklog({ withoutStockDelay: true }, (store, backlog) => settle(store, side, backlog))
  )
  const figure = comparing(of("plugin"), of("stock"))
  const against = "against the stock path with no delay"
  return [
    figure(`Orders settled a second, ${against}`, "perSecond", { atLeast: 1.5 }),
    figure("Store CPU for a settlement, ms, in that run", "cpuMs"),
    figure("SQL statements for a settlement, in that run", "statements"),
    figure("Ack p99, ms, in that run", "ackP99Ms"),
  ]
}

async function settle(store: Store, side: Side, { warmUp, payments }: Backlog) {
  await store.assign(side, [...warmUp, ...payments])
  const { elapsedMs: firstMs } = await settleAll(store, side, warmUp.slice(0, 1))
  if (side === "stock" && firstMs >= STOCK_DELAY_MS) throw new Error("The stock path still waits.")
  await settleAll(store, side, warmUp.slice(1))

  const before = await store.usage()
  const { elapsedMs, ackLatenciesMs } = await settleAll(store, side, payments)
  const after = await store.usage()
  return {
    perSecond: (payments.length * 1000) / elapsedMs,
    cpuMs: (after.cpuMs - before.cpuMs) / payments.length,
    statements: (after.statements - before.statements) / payments.length,
    ackP99Ms: p99(ackLatenciesMs),
  }
}
