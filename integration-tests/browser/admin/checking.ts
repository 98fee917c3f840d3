import type { AdminApi } from "../../support/admin-api"
import type { BrowserStore } from "../../support/browser"
import { button, dialog, expectAccessible, field, sees } from "./screen"

export function describeChecking(store: BrowserStore, api: AdminApi): void {
  const control = () => store.simulator.control

  describe("catching up with SIBS", () => {
    it("records a Backoffice refund from its problem, and another from the payment", async () => {
      const sale = await api.pay("mbway")
      await control().backoffice(sale.sibsId, { kind: "refund", amountCents: 1000 })
      const page = await store.openAdmin("/app/sibs/problems")
      const problem = page.getByRole("article", { name: "Changed at SIBS" })

      await problem.getByRole("button", { name: "Record" }).click()
      await page.getByRole("radio", { name: `#${sale.displayId} ` }).click()
      await expectAccessible(page, "[role=alertdialog]")
      await dialog(page).getByRole("button", { name: "Record" }).click()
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

    it("gives the server's reason for a refusal in Portuguese", async () => {
      const sale = await api.pay("mbway")
      const page = await store.openAdmin()
      await page.context().addCookies([{ name: "lng", value: "ptPT", url: store.url }])
      await page.goto(`/app/sibs/payments/${sale.id}`)

      await button(page, "Registar o que foi feito na SIBS").click()
      await field(page, "Montante (€)").fill("30")
      await field(page, "Nota").fill("Estorno")
      await dialog(page).getByRole("button", { name: "Registar" }).click()

      await sees(page, /a SIBS só tem 24,60\s€ para reembolso/)
    })

    it("checks a dropped export, and leads to the problem of what was missing", async () => {
      const known = await api.pay("mbway")
      const stray = await control().createForeignPayment({ amountCents: 3690, webhook: "drop" })
      const page = await store.openAdmin("/app/sibs/lookups")
      await field(page, "Or paste SIBS IDs").fill("nothing of use")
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
