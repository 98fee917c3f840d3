import path from "node:path"
import { query, StoreProcess } from "../../harness/launcher"
import { prepareDatabase } from "../../harness/launcher/database"
import { urlOfDatabase } from "../../harness/launcher/sql"
import type { SibsProblemListResponse } from "../../src/types/lists"
import { type Defer, describeWith } from "../support/fixture"
import { lookUp, readLookup, startLookup, untilLookupIsDone } from "../support/lookups"
import { paymentsOf } from "../support/payments"
import { surround } from "../support/surroundings"
import { makeFolder, runProgram, SystemPostgres } from "./copies/system-postgres"

const START_TIMEOUT_MS = 600_000

/** A day of business, and then the store starts again on the dump of that morning. */
async function loseADay(defer: Defer) {
  const server = await SystemPostgres.start(defer)
  const databaseUrl = urlOfDatabase(server.url, "shop")
  await query(server.url, "create database shop")
  await prepareDatabase(databaseUrl)

  const original = await StoreProcess.start({ databaseUrl })
  defer(() => original.kill())
  const store = await surround({ url: original.url, databaseUrl }, {}, defer)
  const pay = paymentsOf(store)
  const { control } = store.simulator

  const refunded = await pay.buyAndPay({ product: "pasteis" })
  const retried = await pay.buy("mbway")
  await control.decline(retried.id)
  await pay.untilState(retried.id, "declined")
  await pay.idle()
  const dump = path.join(makeFolder(defer), "shop.dump")
  await runProgram("pg_dump", "--format=custom", "--file", dump, databaseUrl)

  const retriedId = await pay.tryAgain(retried)
  await control.approve(retriedId)
  await pay.untilPaid(retried)
  const lost = await pay.buyAndPay()
  await store.admin.post(`/admin/payments/${await pay.paymentId(refunded)}/refund`, { amount: 30 })
  await pay.idle()
  await original.stop()

  await query(server.url, "drop database shop with (force)")
  await runProgram("pg_restore", "--create", "--dbname", server.url, dump)
  await pay.passTime(retried, "1 day")
  const restored = await StoreProcess.start({
    databaseUrl,
    port: Number(new URL(original.url).port),
    pluginOptions: { cancelUnpaidOrders: false },
  })
  defer(() => restored.kill())

  const refundId = (await control.findTransaction(refunded.id))?.operations[0].id ?? ""
  const exported = [refundId, lost.id, retriedId, retried.id, refunded.id]
  return { ...store, restored, refunded, retried, retriedId, exported }
}

describeWith(
  "A store that is restored from yesterday's dump",
  loseADay,
  (store) => {
    const pay = paymentsOf(store)
    const problems = async () =>
      ((await store.admin.get("/admin/sibs/problems")).body as SibsProblemListResponse).problems

    it("finds each payment and refund that it lacks, though it crashes meanwhile", async () => {
      const { control } = store.simulator
      await control.addFault({ call: "status", effect: "hang", transactionId: store.retriedId })
      const id = await startLookup(store, store.exported)
      await store.waitFor(async () => (await readLookup(store, id)).lookup.counts.missing > 0)
      await store.restored.kill()
      await control.clearFaults()
      for (const table of ["sibs_lookup", "sibs_transaction"]) {
        await store.sql(`update ${table} set leased_until = now() where lease_id is not null`)
      }
      await store.restored.start()

      expect((await untilLookupIsDone(store, id)).lookup.counts).toMatchObject({
        missing: 3,
        agrees: 2,
      })
      await pay.idle()
      expect(await problems()).toMatchObject([
        { kind: "changed_at_sibs", detail: { operation: "refund", amount: 30 } },
        { kind: "paid_without_order", detail: { amount: 24.6 } },
        { kind: "paid_without_order", detail: { amount: 24.6 } },
      ])
    }, 180_000)

    it("lists nothing twice when the export is checked again", async () => {
      const before = await problems()

      await lookUp(store, ...store.exported)

      expect(await problems()).toEqual(before)
    })

    it("keeps the order that was paid since, which then gets its money", async () => {
      expect(await store.admin.order(store.retried.orderId)).toMatchObject({ status: "pending" })

      const problem = await pay.untilProblem(store.retriedId, "paid_without_order")
      await pay.resolve(problem, { action: "attach", order_id: store.retried.orderId })

      await pay.untilPaid(store.retried)
    })

    it("does not make the refund again, and records it", async () => {
      const { refunded } = store
      const refund = `/admin/payments/${await pay.paymentId(refunded)}/refund`
      expect(await store.admin.post(refund, { amount: 5 })).toMatchObject({ status: 400 })

      const record = { kind: "refund", amount: 30, note: "Made before the restore" }
      await store.admin.post(`/admin/sibs/transactions/${refunded.id}/record`, record)

      expect((await pay.books(refunded)).refunds).toEqual([30])
      expect(await store.simulator.control.listCalls({ call: "refund" })).toHaveLength(1)
      expect(await lookUp(store, store.exported[0])).toMatchObject([{ result: "agrees" }])
    })
  },
  START_TIMEOUT_MS
)
