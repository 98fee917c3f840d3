import type { AdminApi } from "../../support/admin-api"
import type { BrowserStore } from "../../support/browser"
import { blockLateMoney, suspectRefund } from "./scenes"
import { button, dialog, expectAccessible, field, sees } from "./screen"

export function describeChecking(store: BrowserStore, api: AdminApi): void {
  const control = () => store.simulator.control

  describe("catching up with SIBS", () => {
    it("records a Backoffice refund from its problem, and another from the payment", async () => {
      const [sale] = [await api.pay("mbway"), await api.pay("mbway")]
      await control().backoffice(sale.sibsId, { kind: "refund", amountCents: 1000 })
      const page = await store.openAdmin("/app/sibs/problems")
      const problem = page.getByRole("article", { name: "Changed at SIBS" })

      await problem.getByRole("button", { name: "Record" }).click()
      await sees(page, "Search for the payment")
      expect(await page.getByRole("radio", { name: /^#/ }).count()).toBe(0)
      await dialog(page).getByRole("searchbox").fill(`#${sale.displayId}`)
      await page.getByRole("radio", { name: `#${sale.displayId} ` }).click()
      expect(await button(page, "Record €10.00").isDisabled()).toBe(true)
      await page.getByRole("radio", { name: "No, lower the order's total" }).click()
      await expectAccessible(page, "[role=alertdialog]")
      await button(page, "Record €10.00").click()
      await sees(page, "The problem is resolved")

      await control().backoffice(sale.sibsId, { kind: "refund", amountCents: 460, webhook: "drop" })
      await page.goto(`/app/sibs/payments/${sale.id}`)
      await button(page, "Record what was done at SIBS").click()
      await field(page, "Amount (€)").fill("4,60")
      await field(page, "Note").fill("A chargeback")
      await button(page, "Record €4.60").click()

      await sees(page, "Refund of €4.60")
      await sees(page, "Wrote what SIBS did in Medusa's payment")
      expect(await control().findTransaction(sale.sibsId)).toMatchObject({ refundedCents: 1460 })
      expect((await store.admin.order(sale.orderId)).summary).toMatchObject({
        refunded_total: 14.6,
      })
    })

    it("asks how much a suspected refund was, and lets the order owe it again", async () => {
      const sale = await suspectRefund(store, api)
      const page = await store.openAdmin(`/app/orders/${sale.orderId}`)

      await button(page, "Record").click()
      await field(page, "Amount (€)").fill("10")
      await page.getByRole("radio", { name: "Yes, it is owed again" }).click()
      await expectAccessible(page, "[role=alertdialog]")
      await button(page, "Record €10.00").click()

      await sees(page, "The problem is resolved")
      expect(await api.read(`orders/${sale.orderId}`)).toMatchObject({
        order: { outstanding_amount: 10 },
      })
    })

    it("shows a refused try as refused, and leads to the problem in the way", async () => {
      const late = await blockLateMoney(store, api)
      const page = await store.openAdmin(`/app/sibs/payments/${late.id}`)
      await button(page, "Refund").click()
      await button(page, "Refund €24.60").click()
      await dialog(page).getByText("may have been changed at SIBS").waitFor()
      await button(page, "Cancel").click()

      await sees(page, "Refused: Refund")
      await page.getByRole("link", { name: "See the problem in the way" }).click()
      await page.waitForURL(/problems\?q=/)
      const obstacle = page.getByRole("article", { name: "Changed at SIBS" })
      await obstacle.getByRole("button", { name: "Dismiss" }).click()
      await field(page, "Note").fill("Of another shop")
      await dialog(page).getByRole("button", { name: "Dismiss" }).click()
      await sees(page, "The problem is resolved")
      expect(await api.problems("kind=changed_at_sibs&status=open")).toEqual([])
    })

    it("gives the server's reason for a refusal in Portuguese", async () => {
      const sale = await api.pay("mbway")
      const page = await store.openAdmin()
      await page.context().addCookies([{ name: "lng", value: "ptPT", url: store.url }])
      await page.goto(`/app/sibs/payments/${sale.id}`)

      await button(page, "Registar o que foi feito na SIBS").click()
      await field(page, "Montante (€)").fill("30")
      await field(page, "Nota").fill("Estorno")
      await dialog(page).getByRole("button", { name: "Registar" }).click()

      await sees(page, /a SIBS só tem 24,60\s€ para um reembolso/)
    })

    it("checks a dropped export, and leads to the problem of what was missing", async () => {
      const known = await api.pay("mbway")
      const stray = await control().createForeignPayment({ amountCents: 3690, webhook: "drop" })
      const page = await store.openAdmin("/app/sibs/lookups")
      await field(page, "Or paste SIBS IDs or merchant IDs").fill("nothing of use")
      await button(page, "Check").click()
      await sees(page, "No SIBS transaction id was found")
      await expectAccessible(page)

      const csv = ["Transações", "", "Data;ID", known.sibsId, stray.id, "s2000000000000abcdef"]
      const dataTransfer = await page.evaluateHandle(`(() => {
        const transfer = new DataTransfer()
        transfer.items.add(new File([${JSON.stringify(csv.join("\r\n"))}], "março.csv"))
        return transfer
      })()`)
      await page.getByText("Drop the Backoffice's export").dispatchEvent("drop", { dataTransfer })

      await page.getByRole("heading", { name: "março.csv" }).waitFor()
      await sees(page, "3 of 3 checked")
      await sees(page, "Amounts in the file or pasted text were not compared.")
      const rows = await page.locator("tbody tr").allInnerTexts()
      expect(rows).toEqual([
        expect.stringMatching(`${stray.id}\\s+Was missing`),
        expect.stringContaining("Unknown to SIBS"),
        expect.stringMatching(`${known.sibsId}\\s+Agrees`),
      ])
      await expectAccessible(page)

      await page.getByRole("link", { name: "See problem" }).click()
      await page.getByRole("article").getByText(stray.id).waitFor()
      expect(await page.getByRole("article").count()).toBe(1)
    })
  })
}
