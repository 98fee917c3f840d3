import { randomBytes } from "node:crypto"
import { readFile } from "node:fs/promises"

import { AdminApi } from "../support/admin-api"
import { describeInBrowser } from "../support/browser"
import { merchantOf } from "../support/merchant"
import { describeChecking } from "./admin/checking"
import { describeCollecting } from "./admin/collecting"
import { describeConfiguring } from "./admin/configuring"
import { describePlacing } from "./admin/placing"
import { describeRepeating } from "./admin/repeating"
import { button, dialog, field, findEnglish, sees } from "./admin/screen"

const options = { configure: false, pluginOptions: { retentionDays: 90 } }

describeInBrowser("The dashboard", options, (store) => {
  const api = new AdminApi(store)
  const control = () => store.simulator.control

  it("configures the plugin from empty, with each error beside its field", async () => {
    const { credentials, url } = store.simulator
    const page = await store.openAdmin("/app/sibs")
    await sees(page, "The store cannot take payments yet.")
    await page.getByRole("link", { name: "Open settings" }).click()

    await field(page, "Environment").click()
    await page.getByRole("option", { name: "Production" }).click()
    expect(await field(page, "API address").inputValue()).toBe(
      "https://api.sibspayments.com/api/v2"
    )
    expect(await field(page, "Days to keep personal data").isDisabled()).toBe(true)

    await field(page, "API address").fill(url)
    await field(page, "Terminal ID").fill(String(credentials.terminalId))
    await field(page, "Client ID").fill(credentials.clientId)
    await field(page, "Bearer token").fill(credentials.bearerToken)
    await field(page, "Multibanco entity").fill(credentials.multibancoEntity)
    await field(page, "Webhook key").fill("c2hvcnQ=")
    await button(page, "Save").click()
    await sees(page, "Webhook key must be 32 bytes")

    await field(page, "Webhook key").fill(credentials.webhookKey)
    await field(page, "Bearer token").fill("wrong")
    await button(page, "Save and test connection").click()
    await sees(page, "Saved, but the connection does not work. SIBS rejected")
    expect(await page.getByText("The settings were saved").count()).toBe(0)

    await field(page, "Bearer token").fill(credentials.bearerToken)
    await button(page, "Save and test connection").click()
    await page
      .getByRole("status")
      .filter({ hasText: /accepted/ })
      .waitFor()
    expect(await field(page, "Bearer token").inputValue()).toBe("")
    expect(await field(page, "Webhook URL").inputValue()).toBe(`${store.url}/webhooks/sibs`)

    await page.goto("/app/sibs")
    await api.notify()
    await store.waitFor(async () => (await page.getByRole("img", { name: "Done" }).count()) === 4)

    await page.getByRole("link", { name: "A return URL is set" }).click()
    await field(page, "Return URL").fill("https://shop.example/thanks")
    await button(page, "Save").click()
    await store.waitFor(async () => (await api.health()).setup.return_url_set)
  })

  it("retires an old webhook key", async () => {
    await store.admin.post("/admin/sibs/settings", {
      webhook_key: randomBytes(32).toString("base64"),
    })
    await store.admin.connectSimulator(store.simulator)
    const page = await store.openAdmin("/app/settings/sibs")

    await button(page, "Retire").click()
    await dialog(page).getByRole("button", { name: "Retire" }).click()

    await sees(page, "The key was retired")
    expect(await api.read("settings")).toMatchObject({
      settings: { webhook_keys: [{ current: true }] },
    })
  })

  it("finds a payment by its reference, and checks it with SIBS", async () => {
    const payment = await api.start("multibanco")
    const other = await api.start("multibanco")
    const page = await store.openAdmin("/app/sibs/payments")
    await sees(page, other.sibsId)

    await page.getByRole("searchbox").fill(payment.reference.replace(/(...)(...)/, "$1 $2 "))
    await page.getByText(other.sibsId).waitFor({ state: "hidden" })
    await page.getByText(payment.sibsId).click()
    await sees(page, "Not paid so far")

    await control().payReference(payment.sibsId, { webhook: "drop" })
    await button(page, "Check now").click()
    await sees(page, "SIBS confirms that this was paid")
    await sees(page, "Recorded on the order")

    await control().reverse(payment.sibsId, { webhook: "drop" })
    await button(page, "Check now").click()
    await page.locator("[data-sonner-toast]").getByText('SIBS answered "Declined"').waitFor()
    await page.getByRole("main").getByText("and no longer does").first().waitFor()
    const [problem] = await api.problems(`transaction_id=${payment.id}`)
    await store.admin.post(`/admin/sibs/problems/${problem?.id}/resolve`, { action: "record" })
  })

  it("keeps a filter over a reload, and exports what it selects", async () => {
    const page = await store.openAdmin("/app/sibs/payments")
    await sees(page, "Pending")
    // Medusa's filter button has no accessible name.
    await page.locator("div:has(> input[type=search]) + button").click()
    await page.getByRole("menuitem", { name: "Status" }).click()
    await page.getByRole("dialog").getByText("Paid", { exact: true }).click()
    await page.locator("tbody").getByText("Pending").waitFor({ state: "hidden" })
    await page.reload()

    const [download] = await Promise.all([
      page.waitForEvent("download"),
      button(page, "Export").click(),
    ])

    const csv = await readFile(await download.path(), "utf8")
    expect(csv).toContain(";paid;")
    expect(csv).not.toContain(";pending;")
  })

  it("shows a refund on the overview, and exports it with Lisbon's day from any zone", async () => {
    const sale = await api.pay("mbway")
    const [{ payments }] = (await store.admin.order(sale.orderId)).payment_collections
    await store.admin.post(`/admin/payments/${payments[0].id}/refund`, { amount: 10, note: "Torn" })
    // This payment is one of the last instant of a month, which is the next month in that zone.
    await store.sql(
      "update sibs_movement set happened_at = '2025-06-30T22:59:59Z' where transaction_id = $1 and kind = 'payment'",
      [sale.id]
    )
    const [refund] = await api.movements("kind=refund")
    const reversals = await api.movements("kind=reversal")
    const returned = reversals.reduce((total, { amount }) => total - amount, 10).toFixed(2)
    const page = await store.openAdmin("/app/sibs", { timezoneId: "Pacific/Auckland" })

    await page.getByRole("link", { name: `Returned today €${returned}` }).click()
    await page
      .getByRole("row", { name: `-€10.00` })
      .getByText(`${refund.operation_transaction_id}`)
      .waitFor()
    await button(page, "Today").waitFor()

    await page.goto('/app/sibs/movements?happened_at={"$gte":"2025-06-01","$lte":"2025-06-29"}')
    await page.getByRole("button", { name: "29 Jun 2025" }).click()
    await page.getByRole("spinbutton", { name: /^day/ }).last().press("ArrowUp")
    await sees(page, "30 Jun 2025, 23:59")
    await page.keyboard.press("Escape")
    const [download] = await Promise.all([
      page.waitForEvent("download"),
      button(page, "Export").click(),
    ])
    const [, ...rows] = (await readFile(await download.path(), "utf8")).trim().split("\r\n")
    expect(rows).toEqual([expect.stringMatching(/^2025-06-30 23:59:59;sibs;payment;24,60;/)])

    await page.getByRole("link", { name: "30 Jun 2025, 23:59" }).click()
    await page.getByRole("region", { name: "Timeline" }).getByText("Torn").waitFor()
    await page.getByRole("link", { name: "Health" }).click()
    await sees(page, "Last webhook")
  })

  it("replays a notification", async () => {
    const { sibsId } = await api.pay("mbway")
    const [before] = await api.notifications(`q=${sibsId}`)
    const page = await store.openAdmin("/app/sibs/notifications")

    await page.getByText(sibsId).click()
    await sees(page, "••••••678")
    await button(page, "Replay").click()

    await store.waitFor(
      async () => (await api.notifications(`q=${sibsId}`))[0]!.attempts > before!.attempts
    )
  })

  it("refunds a late payment from the problems list, after a confirmation", async () => {
    const { sibsId } = await api.payLate()
    const page = await store.openAdmin("/app/sibs/problems")

    await button(page, "Refund").click()
    await sees(page, "Refund €24.60?")
    expect(await control().findTransaction(sibsId)).toMatchObject({ refundedCents: 0 })
    await button(page, "Refund €24.60").click()

    await sees(page, "No open problems")
    expect(await control().findTransaction(sibsId)).toMatchObject({ refundedCents: 2460 })

    await page.goto(`/app/sibs/payments/${sibsId}`)
    await sees(page, 'Notification of the refund: "Success"')
  })

  it("offers a draft for late money with what it owes, and opens it as a draft", async () => {
    const { sibsId } = await api.payLate()
    const merchant = merchantOf(store)
    const draft = await merchant.draft()
    await merchant.giveNumber(draft, "WEB-77")
    const page = await store.openAdmin(`/app/sibs/problems?q=${sibsId}`)

    await button(page, "Attach to an order").click()
    await dialog(page).getByRole("searchbox").fill("web-77")
    await page.getByRole("radio", { name: "#WEB-77 · Draft" }).click()
    await sees(page, "Owes €24.60")
    await button(page, "Attach €24.60").click()
    await store.waitFor(async () => (await api.transactions(`q=${sibsId}`))[0]?.order_is_draft)

    await page.goto("/app/sibs/payments?q=WEB-77")
    await sees(page, "shopper@example.com")
    await page.getByRole("link", { name: "#WEB-77" }).click()
    await page.waitForURL(`**/app/draft-orders/${draft.orderId}`)
  })

  it("attaches late money to another order", async () => {
    await api.payLate()
    const { orderId, displayId } = await store.shop.buy("card")
    const page = await store.openAdmin("/app/sibs/problems")

    await button(page, "Attach to an order").click()
    await dialog(page).getByRole("searchbox").fill(`#${displayId}`)
    await page.getByRole("radio", { name: `#${displayId} ` }).click()
    await button(page, "Attach €24.60").click()

    await sees(page, "No open problems")
    await store.waitFor(
      async () => (await store.admin.order(orderId)).payment_status === "captured"
    )
  })

  it("shows markup from SIBS and from a note as text", async () => {
    const markup = "<script>alert(1)</script><img src=x> {{amount}} $t(name)"
    const id = await api.notify({ paymentStatus: markup })
    await api.payLate()
    const page = await store.openAdmin(`/app/sibs/notifications/${id}`)
    await page.getByRole("region", { name: "Details" }).getByText(markup).waitFor()

    await page.goto("/app/sibs/problems")
    await button(page, "Dismiss").click()
    await field(page, "Note").fill(markup)
    await dialog(page).getByRole("button", { name: "Dismiss" }).click()
    await button(page, "Show resolved").click()

    await page.getByRole("article").getByText(markup).waitFor()
    expect(await page.locator("img[src=x]").count()).toBe(0)
  })

  it("follows a payment on its order, and issues a reference from there", async () => {
    const { orderId, sibsId } = await api.start("mbway")
    const page = await store.openAdmin(`/app/orders/${orderId}`)
    const widget = page.getByRole("region", { name: "SIBS" })
    await widget.getByRole("timer").waitFor()

    await control().decline(sibsId)
    await widget.getByText("Waiting for the shopper").waitFor()
    await button(page, "New request or reference").click()
    await page.getByRole("radio", { name: "Multibanco" }).click()
    await button(page, "Issue reference").click()
    await widget.getByText(/^\d{3} \d{3} \d{3}$/).waitFor()

    const [reference] = await api.transactions(`order_id=${orderId}`)
    await control().payReference(reference?.transaction_id ?? "")
    await widget.getByText("Paid").first().waitFor()
    await sees(page, "Captured")
  })

  it("offers to collect an order that began with another provider", async () => {
    const { orderId } = await store.shop.buy("system")
    const page = await store.openAdmin()

    await page.goto(`/app/orders/${orderId}`)

    const widget = page.getByRole("region", { name: "SIBS" })
    expect(await widget.getByRole("button", { name: "Request payment" }).isEnabled()).toBe(true)
  })

  it("says that a list could not be loaded, and tries again", async () => {
    const page = await store.openAdmin()
    await page.route(/admin\/sibs\/transactions/, (route) => route.abort())
    await page.goto("/app/sibs/payments")
    await sees(page, "This could not be loaded")

    await page.unrouteAll()
    await button(page, "Try again").click()
    await page.getByRole("table").waitFor()
  })

  it("speaks European Portuguese, the server's messages included", async () => {
    await api.payLate()
    const page = await store.openAdmin()
    await page.context().addCookies([{ name: "lng", value: "ptPT", url: store.url }])

    await page.goto("/app/sibs/problems")
    await sees(page, /Foi feito um pagamento de 24,60\s€ para uma encomenda cancelada/)

    await page.goto("/app/settings/sibs")
    await field(page, "Entidade Multibanco").fill("12")
    await button(page, "Guardar").click()
    await sees(page, "A entidade tem de ter 5 dígitos.")
  })

  it("leaves no English on a Portuguese page, also when SIBS fails or contradicts itself", async () => {
    const conflict = await api.contradict()
    const [failed] = await api.notifications(`transaction_id=${conflict.sibsId}&status=failed`)
    const open = await api.start("multibanco")
    await control().addFault({
      call: "status",
      effect: "http",
      status: 503,
      transactionId: open.sibsId,
    })
    await api.check(open)
    await control().clearFaults()
    const page = await store.openAdmin()
    await page.context().addCookies([{ name: "lng", value: "ptPT", url: store.url }])

    for (const [path, text] of [
      ["/sibs/health", "Problemas em aberto"],
      ["/sibs/problems", "Uma notificação indica «Sucesso»"],
      [`/sibs/payments/${open.id}`, "A SIBS teve uma falha (HTTP 503"],
      [`/sibs/notifications/${failed?.id}`, "A SIBS indica o estado «Recusado»"],
      ["/sibs/notifications", "Sucesso"],
      ["/settings/sibs", "Avançadas"],
    ]) {
      await page.goto(`/app${path}`)
      await sees(page, text)
      expect([path, await findEnglish(page)]).toEqual([path, []])
    }
  })

  describeCollecting(store, api)
  describeChecking(store, api)
  describeRepeating(store, api)
  describePlacing(store)
  describeConfiguring(store, api)
})
