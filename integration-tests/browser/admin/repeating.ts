import type { Page } from "playwright-core"

import type { AdminApi } from "../../support/admin-api"
import type { BrowserStore } from "../../support/browser"
import { merchantOf } from "../../support/merchant"
import { button, dialog, field, sees } from "./screen"

/** Gathers the Idempotency-Key of each request that the page sends with one. */
function keysSentBy(page: Page): string[] {
  const keys: string[] = []
  page.on("request", (request) => {
    const key = request.headers()["idempotency-key"]
    if (key) keys.push(key)
  })
  return keys
}

export function describeRepeating(store: BrowserStore, api: AdminApi): void {
  const merchant = merchantOf(store)

  describe("pressing a button again", () => {
    it("records once where the reply was lost, and again from a new dialog", async () => {
      const sale = await api.pay("mbway")
      const page = await store.openAdmin(`/app/sibs/payments/${sale.id}`)
      const keys = keysSentBy(page)
      const refunded = async () => (await api.transactions(`transaction_id=${sale.id}`))[0]
      async function record(): Promise<void> {
        await button(page, "Record what was done at SIBS").click()
        await field(page, "Amount (€)").fill("5")
        await field(page, "Note").fill("A chargeback")
        await button(page, "Record €5.00").click()
      }
      await page.route(/\/record$/, (route) => route.fetch().then(() => route.abort()), {
        times: 1,
      })

      await record()
      await dialog(page).getByRole("alert").waitFor()
      await button(page, "Record €5.00").click()
      await dialog(page).waitFor({ state: "hidden" })
      expect(await refunded()).toMatchObject({ refunded_amount: 5 })

      await record()
      await dialog(page).waitFor({ state: "hidden" })
      expect(await refunded()).toMatchObject({ refunded_amount: 10 })
      expect(keys.map((key) => keys.indexOf(key))).toEqual([0, 0, 2])
    })

    it("records no other sum than its button named, and then names the new one", async () => {
      const sale = await api.pay("mbway")
      await merchant.edit(sale, { quantity: 2 })
      const page = await store.openAdmin()
      await page.context().addCookies([{ name: "lng", value: "ptPT", url: store.url }])
      await page.goto(`/app/orders/${sale.orderId}`)
      const keys = keysSentBy(page)
      const confirm = (name: RegExp) => dialog(page).getByRole("button", { name }).click()

      await page.getByRole("button", { name: /^Pago de outra/ }).click()
      await field(page, "Nota").fill("Em dinheiro")
      await merchant.edit(sale, { quantity: 3 })
      await confirm(/24,60/)
      await sees(page, /O montante é agora 49,20\s€ e não 24,60\s€/)
      await confirm(/49,20/)

      await dialog(page).waitFor({ state: "hidden" })
      expect((await store.admin.order(sale.orderId)).payment_status).toBe("captured")
      expect(new Set(keys).size).toBe(2)
    })
  })
}
