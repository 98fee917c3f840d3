import { comparing, type Figure } from "../figures"
import { settleAll, settleByTwoCalls } from "../rig/orders"
import type { Backlog, Rig } from "../rig/rig"
import type { Store } from "../rig/store"
import { type Side, STOCK_DELAY_MS } from "../rig/webhooks"
import { alternate, p99 } from "../statistics"

type Way = Side | "two calls"

export async function measureSettlement(rig: Rig): Promise<Figure[]> {
  const of = await alternate(rig.sizes.rounds, ["plugin", "stock", "two calls"], (way) =>
    rig.withBacklog({ withoutStockDelay: true }, (store, backlog) => settle(store, way, backlog))
  )
  const toStock = comparing(of("plugin"), of("stock"))
  const toLimit = comparing(of("plugin"), of("two calls"))
  const against = "against the stock path with no delay"
  return [
    toStock(`Orders settled a second, ${against}`, "perSecond", { atLeast: 2 }),
    toStock("Store CPU for a settlement, ms, in that run", "cpuMs"),
    toStock("Ack p99, ms, in that run", "ackP99Ms"),
    comparing(of("plugin"))("SQL statements for a settlement", "statements", { atMost: 45 }),
    toStock("Those statements, against the stock path", "statements"),
    toLimit("Those statements, against Medusa's two calls alone", "statements"),
    toLimit("Orders settled a second, against Medusa's two calls alone", "perSecond"),
  ]
}

async function settle(store: Store, way: Way, { warmUp, payments }: Backlog) {
  const settleThese = (these: Backlog["payments"]) =>
    way === "two calls" ? settleByTwoCalls(store, these) : settleAll(store, way, these)

  await store.assign(way === "plugin" ? way : "stock", [...warmUp, ...payments])
  const { elapsedMs: firstMs } = await settleThese(warmUp.slice(0, 1))
  if (way === "stock" && firstMs >= STOCK_DELAY_MS) throw new Error("The stock path still waits.")
  await settleThese(warmUp.slice(1))

  const before = await store.usage()
  const { elapsedMs, ackLatenciesMs } = await settleThese(payments)
  const after = await store.usage()
  const seen = await store.sql("select from sibs_payment_request where state <> 'open'")
  if (way !== "plugin" && seen.length > 0) {
    throw new Error("The plugin worked in a baseline's turn.")
  }
  return {
    perSecond: (payments.length * 1000) / elapsedMs,
    cpuMs: (after.cpuMs - before.cpuMs) / payments.length,
    statements: (after.statements - before.statements) / payments.length,
    ackP99Ms: p99(ackLatenciesMs),
  }
}
