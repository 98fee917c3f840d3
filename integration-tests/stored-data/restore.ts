import { writeFileSync } from "node:fs"
import path from "node:path"
import { StoreProcess } from "../../harness/launcher"
import { makeScratchDirectory } from "../../harness/launcher/paths"
import { freePort, loopbackUrl } from "../../harness/launcher/ports"
import type { Defer } from "../support/fixture"
import { paymentsOf } from "../support/payments"
import { createTestDatabase, surround, type Surroundings } from "../support/surroundings"
import { broughtToNow, medusaSideOf, type Dump, type MedusaSide } from "./dump"
import { loadAndMigrate } from "./tables"

export type RestoredStore = Surroundings & { dump: Dump }

/** A store of today on the tables of an earlier release. It has no worker yet. */
export async function restore(stored: Dump, defer: Defer): Promise<RestoredStore> {
  const databaseUrl = await createTestDatabase(defer)
  const renamed = await placeStandIns(stored, databaseUrl, defer)
  const port = await freePort()
  const dump = broughtToNow(stored, renamed.set(stored.simulator.url, loopbackUrl(port)))
  await loadAndMigrate(databaseUrl, dump)

  const stateFile = path.join(makeScratchDirectory(), "simulator.jsonl")
  writeFileSync(
    stateFile,
    dump.simulator.journal.map((line) => `${JSON.stringify(line)}\n`).join("")
  )
  const pluginOptions = { encryptionKey: dump.encryptionKey }
  const web = await StoreProcess.start({ databaseUrl, pluginOptions, workerMode: "server" })
  defer(() => web.stop())

  const simulator = { port, stateFile, ...dump.simulator.credentials }
  const options = { pluginOptions, simulator, configure: false }
  return { ...(await surround({ url: web.url, databaseUrl }, options, defer)), dump }
}

/**
 * Has today's Medusa make an order like each of the dump's, so that the dump outlives changes to
 * Medusa's tables. Gives the new id for each old one.
 */
async function placeStandIns(
  { sales }: Dump,
  databaseUrl: string,
  defer: Defer
): Promise<Map<string, string>> {
  const server = await StoreProcess.start({ databaseUrl })
  defer(() => server.stop())
  const store = await surround({ url: server.url, databaseUrl }, {}, defer)

  const renamed = new Map<string, string>()
  for (const sale of Object.values(sales)) {
    const standIn = await placeOrderLike(sale, store)
    for (const [name, id] of Object.entries(sale.ids)) {
      if (id) renamed.set(id, Reflect.get(standIn.ids, name))
    }
  }
  await server.stop()
  return renamed
}

async function placeOrderLike(
  { total, money, isCanceled }: MedusaSide,
  store: Surroundings
): Promise<MedusaSide> {
  const pay = paymentsOf(store)
  await store.admin.post("/admin/sibs/settings", {
    capture: money === "held" ? "manual" : "automatic",
  })
  const sale = await pay.buy("mbway", { total })
  if (money !== "none") {
    await store.simulator.control.approve(sale.id)
    await pay.untilPaymentStatus(sale, money === "held" ? "authorized" : "captured")
  }
  if (isCanceled) await store.admin.post(`/admin/orders/${sale.orderId}/cancel`)
  return medusaSideOf(store, sale)
}
