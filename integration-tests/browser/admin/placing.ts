import type { BrowserStore } from "../../support/browser"
import { merchantOf } from "../../support/merchant"
import { payFirstOf } from "../../support/pay-first"
import { paymentsOf } from "../../support/payments"
import { button, dialog, field, findEnglish, sees } from "./screen"

export function describePlacing(store: BrowserStore): void {
  const pay = paymentsOf(store)
  const first = payFirstOf(store)
  const merchant = merchantOf(store)

  /** The shop ends a sale while the shopper approves an MB WAY request at its price. */
  async function endSale() {
    const { id: promotionId, code } = await merchant.promotion({})
    const basket = await first.openWith((cartId) =>
      store.shop.post(`/store/carts/${cartId}/promotions`, { promo_codes: [code] })
    )
    const id = await first.start(basket, { phone: "914444444" })
    await store.admin.post(`/admin/promotions/${promotionId}`, { status: "inactive" })
    await store.simulator.control.approve(id)
    await pay.untilProblem(id, "paid_without_order")
    return { ...basket, id, code, path: `/app/sibs/problems?q=${id}` }
  }

  describe("a paid cart with no order", () => {
    it("shows its buyer, goods and cause, and becomes an order in one step", async () => {
      const sale = await endSale()
      const page = await store.openAdmin(sale.path)
      await sees(page, "Test Shopper · shopper@example.com")
      await sees(page, "1 × Sardines in olive oil")
      await sees(page, `the discount "${sale.code}" has ended`)

      await button(page, "Make the order").click()
      await dialog(page).getByRole("button", { name: "Make the order" }).click()

      const { orderId } = await first.untilOrder(sale)
      await page.waitForURL(`**/app/orders/${orderId}`)
      await sees(page, "Captured")
    })

    it("is refunded in part, in Portuguese", async () => {
      const sale = await endSale()
      const page = await store.openAdmin()
      await page.context().addCookies([{ name: "lng", value: "ptPT", url: store.url }])
      await page.goto(sale.path)
      await sees(page, `o desconto «${sale.code}» terminou`)

      await button(page, "Reembolsar").click()
      await field(page, "Montante (€)").fill("2,14")
      await dialog(page).getByRole("button", { name: /2,14/ }).click()

      await sees(page, /restam 20,00\s€/)
      expect(await findEnglish(page)).toEqual([])
      expect(await store.simulator.control.findTransaction(sale.id)).toMatchObject({
        refundedCents: 214,
      })
    })
  })
}
