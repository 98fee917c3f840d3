import { query, StoreProcess } from "../../harness/launcher"
import { describeWith } from "../support/fixture"
import { paymentsOf } from "../support/payments"
import { createTestDatabase, surround } from "../support/surroundings"

describeWith(
  "A store and a database in time zones that are a day apart",
  async (defer) => {
    const databaseUrl = await createTestDatabase(defer)
    const name = new URL(databaseUrl).pathname.slice(1)
    await query(databaseUrl, `alter database ${name} set timezone to 'Pacific/Pago_Pago'`)
    const server = await StoreProcess.start({ databaseUrl, env: { TZ: "Pacific/Chatham" } })
    defer(() => server.stop())
    return surround({ url: server.url, databaseUrl }, {}, defer)
  },
  (store) => {
    const pay = paymentsOf(store)

    it("sends, stores and shows one instant as a reference's deadline", async () => {
      const sale = await pay.buy("multibanco")
      const sent = (await store.simulator.control.findTransaction(sale.id))?.referenceDeadline ?? ""
      const { expires_at, created_at } = await pay.transaction(sale.id)

      expect([expires_at, (await pay.view(sale)).attempt?.expires_at]).toEqual([sent, sent])
      expect(Math.round((Date.parse(sent) - Date.parse(created_at)) / 60_000)).toBe(72 * 60)
    })

    it("keeps a push open, and finds its money by polling", async () => {
      const sale = await pay.buy("mbway")
      await pay.idle()
      expect(await pay.transaction(sale.id)).toMatchObject({ state: "pending" })

      await store.simulator.control.approve(sale.id, { webhook: "drop" })

      await pay.untilPaid(sale)
    })
  }
)
