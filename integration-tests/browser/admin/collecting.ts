import type { Page } from "playwright-core"

import type { AdminApi } from "../../support/admin-api"
import type { BrowserStore } from "../../support/browser"
import { merchantOf, type OfOrder } from "../../support/merchant"
import { button, dialog, expectAccessible, field, sees, widget } from "./screen"

const MOBILE = "912345678"

export function describeCollecting(store: BrowserStore, api: AdminApi): void {
  const merchant = merchantOf(store)
  const control = () => store.simulator.control
  const attemptsOf = ({ orderId }: OfOrder) => api.transactions(`order_id=${orderId}`)

  async function approveRequest(order: OfOrder): Promise<void> {
    const id = await store.waitFor(
      async () => (await attemptsOf(order)).find(({ state }) => state === "pending")?.transaction_id
    )
    await control().approve(id)
  }

  /** What SIBS' own books say of each attempt, newest first, once the order reads as captured. */
  async function expectCaptured(order: OfOrder, states: string[]): Promise<void> {
    const atSibs = async () => {
      const ids = (await attemptsOf(order)).map(({ transaction_id }) => transaction_id ?? "")
      return Promise.all(ids.map(async (id) => (await control().findTransaction(id))?.state))
    }
    await store.waitFor(
      async () => (await store.admin.order(order.orderId)).payment_status === "captured"
    )
    await store.waitFor(async () => !(await atSibs()).includes("pending"))
    expect(await atSibs()).toEqual(states)
  }

  const untilPaid = (page: Page) =>
    widget(page).getByRole("button", { name: "Paid another way" }).waitFor({ state: "hidden" })

  describe("collecting what an order owes", () => {
    it("makes a link for a draft order, which the shopper pays", async () => {
      const draft = await merchant.draft()
      const page = await store.openAdmin(`/app/draft-orders/${draft.orderId}`)
      await widget(page).getByText("€24.60").waitFor()
      await expectAccessible(page)
      await button(page, "Request payment").click()
      await expectAccessible(page, "[role=alertdialog]")
      await button(page, "Create link").click()
      const link = await page.getByRole("textbox", { name: "Payment link" }).inputValue()
      await button(page, "Close").click()

      const shopper = await store.newPage()
      await shopper.goto(link)
      await shopper.getByLabel("Mobile number").fill(MOBILE)
      await shopper.keyboard.press("Enter")
      await shopper.getByRole("timer").waitFor()
      await approveRequest(draft)

      await untilPaid(page)
      await merchant.convert(draft)
      await expectCaptured(draft, ["paid"])
    })

    it("asks by MB WAY for the balance of an edited order, in two parts", async () => {
      const sale = await api.pay("mbway")
      await merchant.edit(sale, { quantity: 2 })
      const page = await store.openAdmin(`/app/orders/${sale.orderId}`)
      await widget(page).getByText("Payment due").waitFor()
      await widget(page).getByText("Medusa's Refund also lowers the order's total").waitFor()

      async function request(amount?: string): Promise<void> {
        await button(page, "Request payment").click()
        await page.getByRole("radio", { name: "MB WAY" }).click()
        await field(page, "Phone").fill(MOBILE)
        if (amount) await field(page, "Amount (€)").fill(amount)
        await button(page, "Send request").click()
        await widget(page).getByRole("timer").waitFor()
        await approveRequest(sale)
      }
      await request("10,5")
      await request()

      await untilPaid(page)
      await expectCaptured(sale, ["paid", "paid", "paid"])
      expect((await attemptsOf(sale)).map(({ amount }) => amount)).toEqual([14.1, 10.5, 24.6])
    })

    it("finds a shipped order that was never paid, and settles its reference in cash", async () => {
      const [sale, unshipped] = [await api.start("multibanco"), await api.start("multibanco")]
      await merchant.ship(sale)
      const page = await store.openAdmin("/app/sibs/unpaid-orders")
      const row = ({ displayId }: typeof sale) => page.getByText(`#${displayId}`, { exact: true })
      await row(unshipped).waitFor()
      await expectAccessible(page)
      // Medusa's filter button has no accessible name.
      await page.locator("main button[aria-haspopup=menu]").first().click()
      await page.getByRole("menuitem", { name: "Shipping" }).click()
      await page.getByRole("dialog").getByText("Shipped", { exact: true }).click()
      await row(unshipped).waitFor({ state: "hidden" })
      await page.keyboard.press("Escape")
      await page.getByText(sale.reference.replace(/(...)(...)/, "$1 $2 ")).click()

      await button(page, "Paid another way").click()
      await field(page, "Note").fill("Cash on delivery")
      await button(page, "Record €24.60 as paid").click()

      await sees(page, "Captured")
      await widget(page).getByText("Cash on delivery").waitFor()
      await expectCaptured(sale, ["canceled"])
    })

    it("shows a reference as payable while SIBS does not take its withdrawal", async () => {
      const sale = await api.start("multibanco")
      const transactionId = sale.sibsId
      await control().addFault({ call: "cancellation", effect: "http", status: 503, transactionId })
      const page = await store.openAdmin(`/app/orders/${sale.orderId}`)
      await button(page, "Paid another way").click()
      await field(page, "Note").fill("Cash")
      await button(page, "Record €24.60 as paid").click()

      await untilPaid(page)
      const warning = widget(page).getByText("the shopper can still pay €24.60 with it")
      await warning.waitFor()
      await control().clearFaults()
      await expectCaptured(sale, ["canceled"])
      await warning.waitFor({ state: "hidden" })
    })

    it("asks for the sum that it showed, says when SIBS fails, resends and withdraws", async () => {
      await store.admin.post("/admin/sibs/settings", { emails: true })
      const sale = await api.start("multibanco", { email: "again@example.com" })
      const page = await store.openAdmin(`/app/orders/${sale.orderId}`)
      const confirm = (name: string) => dialog(page).getByRole("button", { name }).click()

      await button(page, "Resend e-mail").click()
      await sees(page, "goes to again@example.com")
      await confirm("Send")
      await sees(page, "The e-mail is queued")

      await button(page, "New request or reference").click()
      await page.getByRole("radio", { name: "Multibanco" }).click()
      await page.getByRole("checkbox", { name: "Send the shopper no e-mail" }).click()
      await expectAccessible(page, "[role=alertdialog]")
      await merchant.edit(sale, { quantity: 2 })
      await confirm("Issue reference")
      await sees(page, "The amount is now 49.20")
      expect(await field(page, "Amount (€)").inputValue()).toBe("49.20")

      await control().addFault({ call: "checkout", effect: "http", status: 503, times: 1 })
      await confirm("Issue reference")
      await sees(page, "The request failed")
      await widget(page).getByText("503").waitFor()
      expect(await api.read(`orders/${sale.orderId}`)).toMatchObject({
        payment: { attempt: { amount: 49.2 } },
      })

      await button(page, "Withdraw").click()
      await confirm("Withdraw")
      await widget(page).getByText("Payment due").waitFor()
      await store.admin.post("/admin/sibs/settings", { emails: false })
      expect(await control().findTransaction(sale.sibsId)).toMatchObject({ state: "canceled" })
    })

    it("warns of editing an order with a hold, and releases the hold", async () => {
      await store.admin.post("/admin/sibs/settings", { capture: "manual" })
      const sale = await api.start("mbway")
      await store.admin.post("/admin/sibs/settings", { capture: "automatic" })
      await control().approve(sale.sibsId)
      const page = await store.openAdmin(`/app/orders/${sale.orderId}`)
      await widget(page).getByText("An edit, return, exchange or claim can make").waitFor()

      await button(page, "Release the rest").click()
      await dialog(page).getByRole("button", { name: "Release €24.60" }).click()

      await widget(page).getByText("Payment due").waitFor()
      expect(await control().findTransaction(sale.sibsId)).toMatchObject({ state: "canceled" })
    })

    it("shows no error on an order of another provider when its own route fails", async () => {
      const [other, ours] = [await store.shop.buy("system"), await api.pay("mbway")]
      const page = await store.openAdmin()
      let failures = 0
      await page.route(/admin\/sibs\/orders/, (route) => {
        failures += 1
        return route.fulfill({ status: 403, json: { message: "Forbidden" } })
      })
      await page.goto(`/app/orders/${ours.orderId}`)
      await sees(page, "This could not be loaded")

      const untilItGivesUp = failures * 2
      await page.goto(`/app/orders/${other.orderId}`)
      await store.waitFor(() => failures >= untilItGivesUp)
      await page.getByRole("heading", { name: "Summary" }).waitFor()
      expect(await page.getByText("This could not be loaded").count()).toBe(0)
    })
  })
}
