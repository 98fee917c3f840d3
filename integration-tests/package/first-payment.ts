import { PROVIDER_IDS } from "../../demo/store/fixtures"
import { Admin } from "../../harness/clients/admin"
import { Shopper } from "../../harness/clients/shopper"
import { waitFor } from "../../harness/wait-for"
import en from "../../src/admin/i18n/json/en.json"
import { createSimulatorControl } from "../../src/simulator"
import { logIn } from "../support/browser"
import { launchChromium } from "../support/chromium"
import { describeWith, type Defer } from "../support/fixture"
import type { Installation } from "./installation"
import { productionServer, simulatorServer } from "./servers"
import { classesOfAdmin, findUnstyled, readAll, styleOf } from "./styles"

const PATIENT = { timeoutMs: 60_000, intervalMs: 250 }

async function openShop({ store, newDatabase }: Installation, defer: Defer) {
  const server = await productionServer(store, await newDatabase())
  const simulator = await simulatorServer(store, `${server.url}/webhooks/sibs`)
  for (const each of [server, simulator]) {
    defer(() => each.stop())
    await each.start()
  }
  const printed = (label: string) =>
    waitFor(() => simulator.output.match(new RegExp(`^ +${label} +(\\S+)$`, "m"))?.[1])
  const settings = {
    root_url: await printed("ROOT_URL"),
    terminal_id: await printed("Terminal"),
    client_id: await printed("Client id"),
    bearer_token: await printed("Bearer token"),
    webhook_key: await printed("Webhook key"),
    multibanco_entity: await printed("Multibanco entity"),
  }
  const admin = await Admin.logIn(server.url)
  expect(await admin.post("/admin/sibs/settings", settings)).toMatchObject({ status: 200 })

  const control = createSimulatorControl(simulator.url)
  return { server, settings, admin, control, shopper: await Shopper.enter(admin) }
}

export function describeFirstPayment(installation: Installation): void {
  const start = (defer: Defer) => openShop(installation, defer)

  describeWith("in production mode, with the values that the simulator prints", start, (shop) => {
    const untilPaymentIs = (orderId: string, status: string) =>
      waitFor(async () => (await shop.admin.order(orderId)).payment_status === status, PATIENT)

    async function buyAndPay(method: "mbway" | "multibanco") {
      const purchase = await shop.shopper.buy(method, { phone: "912345678" })
      const [{ id }] = await shop.control.listTransactions({ limit: 1 })
      await (method === "mbway" ? shop.control.approve(id) : shop.control.payReference(id))
      await untilPaymentIs(purchase.orderId, "captured")
      return { ...purchase, id }
    }

    it("passes the connection test", async () => {
      expect((await shop.admin.post("/admin/sibs/settings/test")).body).toMatchObject({ ok: true })
    })

    it("adds three payment providers, and keeps the store's others", async () => {
      const { body } = await shop.admin.get("/admin/payments/payment-providers?is_enabled=true")
      const ids = [...Object.values(PROVIDER_IDS), "pp_stripe_stripe"]

      expect(body).toMatchObject({
        payment_providers: expect.arrayContaining(ids.map((id) => expect.objectContaining({ id }))),
      })
    })

    it("takes a Multibanco payment, processes its webhook and shows the shopper's page", async () => {
      const { id, payUrl } = await buyAndPay("multibanco")

      const processed = `/admin/sibs/notifications?transaction_id=${id}&status=processed`
      await waitFor(() => shop.admin.firstId(processed, "notifications"), PATIENT)
      const page = await fetch(`${payUrl}?lang=en`)
      expect(page.status).toBe(200)
      expect(await page.text()).toContain("24.60")
    })

    it("takes an MB WAY payment, and refunds it in two parts", async () => {
      const { id, orderId } = await buyAndPay("mbway")
      const { body } = await shop.shopper.get(
        `/store/orders/${orderId}?fields=*payment_collections.payments`
      )
      const paymentId = JSON.stringify(body).match(/"(pay_[0-9A-Z]{26})"/)?.[1]
      const refund = (amount: number) =>
        shop.admin.post(`/admin/payments/${paymentId}/refund`, { amount })

      expect(await refund(10)).toMatchObject({ status: 200 })
      await untilPaymentIs(orderId, "partially_refunded")
      expect(await refund(14.6)).toMatchObject({ status: 200 })
      await untilPaymentIs(orderId, "refunded")

      const operations = (await shop.control.findTransaction(id))?.operations
      expect(operations).toMatchObject([{ amountCents: 1000 }, { amountCents: 1460 }])
      expect((await shop.admin.get(`/admin/sibs/transactions/${id}`)).body).toMatchObject({
        transaction: { captured_amount: 24.6, refunded_amount: 24.6 },
      })
      expect((await shop.admin.get("/admin/sibs/problems")).body).toMatchObject({ count: 0 })
    })

    it("passes sibs-check", async () => {
      const { webhook_key, ...credentials } = shop.settings
      const flags = Object.entries(credentials).map(
        ([name, value]) => `--${name.replace("_", "-")}='${value}'`
      )
      await installation.store.sh(`npx sibs-check ${flags.join(" ")}`)
    })

    const built = (ending: string) =>
      readAll(installation.store.path(".medusa/server/public/admin/assets"), ending)

    it("has each of our classes in the dashboard's stylesheet", () => {
      const classes = classesOfAdmin()

      expect(classes).toContain("max-w-[480px]")
      expect(findUnstyled(classes, built(".css"))).toEqual([])
    })

    it("has our pages in the dashboard's bundle", () => {
      const bundle = built(".js")
      const pages = ["/settings/sibs", "/sibs/payments/:id", "/sibs/notifications/:id"]

      expect(pages.filter((page) => !bundle.includes(page))).toEqual([])
    })

    it("draws the settings, the payments, the chart and the order's widget, with our styles", async () => {
      const { id } = await buyAndPay("multibanco")
      const { orderId } = await shop.shopper.buy("multibanco")
      const browser = await launchChromium()
      try {
        const page = await browser.newPage({ baseURL: shop.server.url })
        page.setDefaultTimeout(PATIENT.timeoutMs)
        await logIn(page)
        await page.goto("/app/settings/sibs")
        await page.getByRole("button", { name: "Test connection" }).waitFor()
        await page.goto(`/app/sibs/payments?q=${id}`)
        await page.getByRole("cell", { name: "Multibanco" }).first().waitFor()
        await page.goto("/app/sibs")
        const today = page.getByRole("img", { name: /€/ }).last()
        const bar = today.locator("[style*=height]").first()
        expect(parseFloat(await styleOf(bar, "height"))).toBeGreaterThan(20)

        await page.goto(`/app/orders/${orderId}`)
        await page.getByRole("button", { name: en.order.request.again }).click()

        const dialog = page.getByRole("alertdialog")
        const radio = dialog.getByRole("radio").first()
        const label = dialog.locator("label", { hasText: en.order.link.label }).first()
        expect(await styleOf(dialog, "max-width")).toBe("480px")
        expect(await styleOf(radio.locator(".."), "grid-template-columns")).toMatch(/^\S+px \S+px$/)
        expect(await styleOf(label, "overflow-wrap")).toBe("anywhere")
      } finally {
        await browser.close()
      }
    })

    it("has logged no warning or error of ours", () => {
      const lines = shop.server.output.split("\n")
      expect(lines.filter((line) => /"(warn|error)"/.test(line) && /\[sibs]/.test(line))).toEqual(
        []
      )
    })
  })
}
