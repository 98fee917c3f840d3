import type { AdminApi } from "../../support/admin-api"
import type { BrowserStore } from "../../support/browser"
import { copyDatabaseAway } from "./scenes"
import { button, dialog, expectAccessible, field, sees } from "./screen"

export function describeConfiguring(store: BrowserStore, api: AdminApi): void {
  describe("the optional settings", () => {
    it("saves the shop's name, refuses an unknown placeholder, and previews an e-mail", async () => {
      const page = await store.openAdmin("/app/settings/sibs")
      await field(page, "Shop name").fill("Tiles & <Tins>")
      await field(page, "Return URL if not paid").fill("https://shop.example/{country}/cart")
      await button(page, "Save").click()
      await sees(page, "Return URL if not paid has {country}, which is not a placeholder")
      await expectAccessible(page)

      await field(page, "Return URL if not paid").fill("https://shop.example/{country_code}/cart")
      await button(page, "Save").click()
      await sees(page, "The settings were saved")
      await button(page, "Preview").click()

      await page.frameLocator("iframe").getByText("Tiles & <Tins>").first().waitFor()
    })

    it("erases a shopper by phone", async () => {
      const sale = await api.start("mbway", { phone: "961111111" })
      await store.simulator.control.approve(sale.sibsId)
      await api.reaches(sale, "paid")
      const page = await store.openAdmin("/app/settings/sibs")

      await page.getByRole("heading", { name: "Advanced" }).click()
      await button(page, "Erase a shopper's data").click()
      await page.getByRole("radio", { name: "By phone number" }).click()
      await field(page, "Phone").fill("+351 961 111 111")
      await sees(page, "The erasure covers")
      await button(page, "Erase").click()

      await sees(page, "Payments: 1.")
      expect(await api.transactions(`transaction_id=${sale.id}`)).toMatchObject([
        { masked_phone: null, captured_amount: 24.6 },
      ])
    })

    it("adds an account for a sales channel, and only then tells accounts apart", async () => {
      await api.pay("mbway")
      const terminal = await store.simulator.control.addTerminal()
      const page = await store.openAdmin("/app/sibs/payments")
      await page.locator("tbody").getByText("Test", { exact: true }).first().waitFor()
      expect(await page.getByRole("columnheader", { name: "Account" }).count()).toBe(0)

      await page.goto("/app/settings/sibs")
      await page.getByRole("link", { name: "Add account" }).click()
      await sees(page, "Left empty, it is the default account's: https://shop.example/thanks")
      expect(
        (await page.getByRole("heading", { name: "New account" }).boundingBox())?.y
      ).toBeGreaterThan(0)
      await field(page, "Shop name").fill("The Outlet")
      await sees(page, "Left empty, the page has no way back to the shop.")
      await field(page, "Name").fill("Outlet")
      await field(page, "Use the default account's terminal").click()
      await page.getByRole("checkbox", { name: "Default Sales Channel" }).click()
      await field(page, "API address").fill(store.simulator.url)
      await button(page, "Save").click()
      await sees(page, "Terminal ID is needed for an account with a terminal of its own.")
      await expectAccessible(page)
      await field(page, "Terminal ID").fill(String(terminal.terminalId))
      await field(page, "Client ID").fill(terminal.clientId)
      await field(page, "Bearer token").fill(terminal.bearerToken)
      await button(page, "Save").click()
      await button(page, "Test connection").click()
      await page.getByRole("status").getByText("accepted").waitFor()

      const { sibsId } = await api.start("mbway")
      await page.goto("/app/sibs/payments")
      await page.getByRole("row", { name: sibsId }).getByText("Outlet").waitFor()
    })

    it("asks whether a moved database is a copy, and takes either answer", async () => {
      await copyDatabaseAway(store)
      const page = await store.openAdmin("/app/sibs")

      await button(page, "This is a copy").click()
      await dialog(page).getByRole("button", { name: "This is a copy" }).click()
      await sees(page, "The live account is held back")

      await page.goto("/app/settings/sibs")
      await button(page, "This is the real store").click()
      await dialog(page).getByRole("button", { name: "This is the real store" }).click()
      await page.getByRole("heading", { name: "Advanced" }).click()
      await button(page, "This is a copy").waitFor()
      expect(await api.read("settings")).toMatchObject({ settings: { identity: "original" } })
    })
  })
}
