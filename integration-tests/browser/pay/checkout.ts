import type { BrowserContextOptions } from "playwright-core"

import { TEST_CARDS } from "../../../src/simulator"
import { PHONE, type BrowserStore } from "../../support/browser"
import { enterCard, MOBILE, press, see, type Visits } from "./visits"

const SHOP = "https://shop.example"
const CONFIRMATION = /^https:\/\/shop\.example\/pt\/order\/order_\w+\/confirmed$/
const LOGO = `<svg xmlns="http://www.w3.org/2000/svg" width="80" height="40"><rect width="80" height="40"/></svg>`

/** From a shop and back to it, on a phone. The browser itself stands in for the shop's site. */
export function describeCheckout(store: BrowserStore, { newPage, latestAttempt }: Visits): void {
  describe("in a shop's name", () => {
    beforeAll(async () => {
      const saved = await store.admin.post("/admin/sibs/settings", {
        return_url: `${SHOP}/{country_code}/order/{order_id}/confirmed`,
        cancel_url: `${SHOP}/{country_code}/cart`,
        brand_name: "Tiles & <Tins>",
        brand_logo_url: "https://cdn.example/w_80,h_40/logo.svg?v=2",
        brand_color: "#ffee00",
      })
      expect(saved.status).toBe(200)
    })

    async function open(payUrl: string, options?: BrowserContextOptions) {
      const page = await newPage({ ...PHONE, ...options })
      await page.route(`${SHOP}/**`, (route) => route.fulfill({ body: "The shop" }))
      await page.route("https://cdn.example/**", (route) =>
        route.fulfill({ contentType: "image/svg+xml", body: LOGO })
      )
      await page.clock.install()
      await page.goto(payUrl)
      return page
    }

    it("pays a basket from the cart's phone once the shopper agrees, in the shop's language", async () => {
      const before = await store.simulator.control.listTransactions()
      const options = { address: { phone: MOBILE }, data: { lang: "es-ES" } }
      const page = await open((await store.shop.payFirst("mbway", options)).payUrl)
      await see(page, "Pagar con MB WAY")

      expect(await page.getByRole("banner").innerText()).toBe("Tiles & <Tins>")
      expect(await page.evaluate("document.querySelector('.brand img').naturalWidth")).toBe(80)
      expect(await page.locator("main").innerText()).toMatch(/Pago de prueba.*Tu cesta/s)
      expect(await store.simulator.control.listTransactions()).toHaveLength(before.length)

      await press(page, "Enviar al +351 ••••••678")
      await see(page, "Aprueba el pago en MB WAY")
      await store.simulator.control.approve(await latestAttempt())
      await page.waitForURL(CONFIRMATION)
    })

    it("pays a basket by card, through a challenge", async () => {
      const page = await open((await store.shop.payFirst("card")).payUrl)
      await enterCard(page, TEST_CARDS.challenge)
      await page.frameLocator("iframe").locator("[value=pass]").click()

      await page.waitForURL(CONFIRMATION)
    })

    it("places the order for a reference, and leads on to the shop", async () => {
      const page = await open((await store.shop.payFirst("multibanco")).payUrl)
      await page.getByText("Entity").first().waitFor()
      await see(page, "Pay by Multibanco")
      await page.getByRole("link", { name: "Return to the shop" }).click()

      await page.waitForURL(CONFIRMATION)
    })

    it("takes a declined shopper back to the cart", async () => {
      const page = await open((await store.shop.payFirst("card")).payUrl)
      await enterCard(page, TEST_CARDS.challenge)
      await page.frameLocator("iframe").locator("[value=fail]").click()
      await see(page, "The payment did not go through")
      await press(page, "Cancel and return to the shop")

      await page.waitForURL(`${SHOP}/pt/cart`)
    })

    it("asks before it cancels an order, also with JavaScript off", async () => {
      const { payUrl, orderId } = await store.shop.buy("mbway")
      const page = await open(payUrl, { javaScriptEnabled: false })
      await page.getByRole("link", { name: "Cancel the order" }).click()
      await press(page, "Yes, cancel it")

      await page.waitForURL(`${SHOP}/pt/cart`)
      await store.waitFor(async () => (await store.admin.order(orderId)).status === "canceled")
    })

    it("stays after a payment if the shopper asks it to", async () => {
      const page = await open((await store.shop.buy("mbway", { phone: MOBILE })).payUrl)
      await store.simulator.control.approve(await latestAttempt())
      await press(page, "Stay here")
      await page.clock.runFor(60_000)

      await see(page, "Payment received")
    })
  })
}
