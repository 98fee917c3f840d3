import { randomUUID } from "node:crypto"

import type { Page } from "playwright-core"

import { readInbox } from "../../../harness/clients/inbox"
import { TEST_CARDS, TEST_PHONES } from "../../../src/simulator"
import { PHONE, type BrowserStore } from "../../support/browser"
import { type Basket, payFirstOf } from "../../support/pay-first"
import { paymentsOf } from "../../support/payments"
import { enterCard, MOBILE, press, type Visits } from "./visits"

/** The page and the e-mails follow the shopper's money. Each screen's looks are tested apart. */
export function describeMoney(store: BrowserStore, visits: Visits): void {
  const pay = paymentsOf(store)
  const first = payFirstOf(store)
  const spg = () => store.simulator.control

  const open = ({ token }: { token: string }) => visits.open(`/sibs/pay/${token}`, PHONE)
  const see = (page: Page, name: string) => page.getByRole("heading", { level: 1, name }).waitFor()
  const read = (page: Page, words: string | RegExp) =>
    page.getByRole("main").getByText(words).first().waitFor()
  const newAddress = () => `${randomUUID()}@example.com`

  const untilEmail = (email: string, subject: RegExp) =>
    store.waitFor(
      async () =>
        (await readInbox(store.databaseUrl)).find(
          (sent) => sent.recipient === email && subject.test(sent.subject)
        ),
      { what: `an e-mail like ${subject}` }
    )

  async function expectNotAsked(basket: Basket) {
    expect(await pay.view(basket)).toMatchObject({ methods: [], can_cancel: false })
    expect(await pay.retry(basket, { phone: MOBILE })).toMatchObject({
      status: 400,
      body: { code: "not_payable" },
    })
  }

  /** Paid for one item, when the cart had gained a second. */
  async function stuckCart() {
    const email = newAddress()
    const basket = await first.push({ email })
    const page = await visits.open(`/sibs/pay/${basket.token}?lang=pt`, PHONE)
    await page.getByRole("link", { name: "English" }).click()
    const [item] = await store.sql("select variant_id from cart_line_item where cart_id = $1", [
      basket.cartId,
    ])
    await store.shop.post(`/store/carts/${basket.cartId}/line-items`, { ...item, quantity: 1 })
    await spg().approve(basket.id)
    await see(page, "The shop is checking your payment")
    const problem = await pay.untilProblem(basket.id, "paid_without_order")
    await untilEmail(email, /^We have your payment of €24.60/)
    return { ...basket, email, page, problem }
  }

  describe("about the shopper's money", () => {
    beforeAll(async () => {
      const settings = { emails: true, brand_contact: "help@shop.example" }
      expect((await store.admin.post("/admin/sibs/settings", settings)).status).toBe(200)
    })

    it("shows the order that the merchant placed for a stuck cart", async () => {
      const { page, problem, email } = await stuckCart()

      await pay.resolve(problem, { action: "place" })

      await see(page, "Payment received")
      await untilEmail(email, /^Your payment is on order #\d+/)
    })

    it("shows the order to which a stuck cart's money was attached", async () => {
      const { page, problem, email, ...basket } = await stuckCart()
      const { orderId, displayId } = await store.shop.buy("card")

      await pay.resolve(problem, { action: "attach", order_id: orderId })

      await see(page, "Your payment is on an order")
      await read(page, `Order #${displayId}`)
      // That order is somebody else's, and its id would open their address.
      expect(await pay.view(basket)).toMatchObject({ status: "paid", order_id: null })
      await untilEmail(email, new RegExp(`^Your payment is on order #${displayId}`))
      await expectNotAsked(basket)
      await expectNotAsked(await first.choose(basket.cartId))
    })

    it("says that the shop has dealt with it, to every checkout of that cart", async () => {
      const { page, problem, email, ...basket } = await stuckCart()

      await pay.resolve(problem, { action: "dismiss", note: "Sent the goods by hand." })

      await see(page, "The shop has dealt with your payment")
      await untilEmail(email, /^We have dealt with your payment/)
      await expectNotAsked(await first.choose(basket.cartId))
      await store.shop.createSession(basket.cartId, "multibanco")
      expect((await store.shop.complete(basket.cartId)).body).toMatchObject({ code: "not_payable" })
    })

    it("says that it was returned, and asks again only in a new checkout", async () => {
      const { page, problem, email, ...basket } = await stuckCart()

      await pay.resolve(problem, { action: "refund", amount: 10 })

      await read(page, /Returned to you\s+€10.00/)
      expect((await untilEmail(email, /^We have returned €10.00/)).text).toContain("€14.60")
      await expectNotAsked(await first.choose(basket.cartId))

      await pay.resolve(problem, { action: "refund" })

      await see(page, "Your payment was returned")
      await untilEmail(email, /^We have returned €24.60/)
      await expectNotAsked(basket)
      await see(await open(await first.choose(basket.cartId)), "Pay with MB WAY")
    })

    it("warns of a request that outlives a cancellation, and then starts afresh", async () => {
      const basket = await first.push()
      const page = await open(basket)
      await page.getByRole("button", { name: /^Cancel/ }).click()
      await see(page, "Your payment may still go through")

      await spg().decline(basket.id)
      await see(page, "Payment cancelled")
      await page.goto(`/sibs/pay/${basket.token}`)
      await see(page, "Pay with MB WAY")

      await first.choose(basket.cartId, "card")
      await see(page, "This page is out of date")
    })

    it("shows money that was approved just before the order was cancelled, and its return", async () => {
      const sale = await pay.buy("mbway")
      const page = await open(sale)
      await page.getByRole("link", { name: "Cancel the order" }).click()
      await press(page, "Yes, cancel it")
      await see(page, "Your payment may still go through")
      await pay.untilCanceled(sale)

      await spg().approve(sale.id)
      await see(page, "The shop has your payment")
      await pay.resolve(await pay.untilProblem(sale.id, "paid_after_cancel"), { action: "refund" })
      await see(page, "Your payment was returned")
    })

    it("warns before a second payment, also in a new session, and tells of it afterwards", async () => {
      const email = newAddress()
      const basket = await first.push({ email })
      const page = await open(await first.choose(basket.cartId, "card"))
      await read(page, /MB WAY request .* is still open/)
      await press(page, "Continue to the card form")
      await enterCard(page, TEST_CARDS.frictionless)
      await see(page, "Payment received")
      await read(page, /Do not approve it/)
      expect(await page.locator("#leaving").count()).toBe(0)

      await spg().approve(basket.id)

      await see(page, "You have paid twice")
      expect((await untilEmail(email, /duas vezes/)).text).toContain("help@shop.example")
    })

    it("says that Multibanco places the order, and keeps the reference in sight", async () => {
      const basket = await first.open()
      const page = await open(basket)
      await press(page, "Places your order")
      await read(page, "Entity")
      const { attempt } = await pay.view(basket)

      await spg().decline(await first.start(basket, { method: "mbway", phone: MOBILE }))

      await see(page, "The payment did not go through")
      expect((await page.locator(".slip").innerText()).replaceAll(" ", "")).toContain(
        attempt?.reference
      )
      await page.getByRole("link", { name: "Cancel the order" }).click()
      await read(page, /any Multibanco reference.* basket/)
    })

    it("keeps a mistyped number, and writes in the language that the shopper picked", async () => {
      const email = newAddress()
      const page = await open(await store.shop.buy("mbway", { email, data: { lang: "en" } }))
      const mistyped = TEST_PHONES.notRegisteredLater.slice(-9)
      await page.getByRole("link", { name: "Español" }).click()
      await page.getByLabel("Número de móvil").fill(mistyped)
      await press(page, "Enviar la solicitud")

      await read(page, "Ese número no tiene MB WAY")
      expect(await page.getByLabel("Número de móvil").inputValue()).toBe(mistyped)
      await page.getByRole("link", { name: "English" }).click()
      await page.getByRole("link", { name: "Español" }).click()
      await see(page, "Pagar con MB WAY")
      expect(await page.getByLabel("Número de móvil").inputValue()).toBe(mistyped)
      await press(page, "Multibanco")
      await untilEmail(email, /^Referencia Multibanco del pedido/)
    })

    it("counts nothing down for a request that SIBS may not have sent", async () => {
      await spg().addFault({ call: "purchase", effect: "http", status: 503, times: 1 })
      const sale = await pay.buy("mbway")
      const page = await open(sale)

      await see(page, "Sending the request")
      expect(await page.getByRole("timer").count()).toBe(0)
      await pay.passTime(sale, "20 seconds")
      await read(page, "We could not start the payment.")
    })

    it("says that an order's payment was returned, once all of it is", async () => {
      const sale = await pay.buyAndPay()
      const refund = `/admin/payments/${await pay.paymentId(sale)}/refund`
      await store.admin.post(refund, { amount: 24.6 })

      await see(await open(sale), "Your payment was returned")
      expect(await pay.view(sale)).toMatchObject({
        status_detail: "returned",
        returned_amount: 24.6,
      })
    })

    it("says that a link has expired, and how to reach the shop", async () => {
      const sale = await store.shop.buy("system")
      await store.admin.post(`/admin/sibs/orders/${sale.orderId}/request`)
      await pay.passTime(sale, "8 days")
      const [link] = await store.sql("select token from sibs_payment_request where order_id = $1", [
        sale.orderId,
      ])
      const page = await open({ token: String(link.token) })

      await see(page, "This payment link has expired")
      expect(await page.getByRole("link", { name: "help@" }).getAttribute("href")).toBe(
        "mailto:help@shop.example"
      )
    })
  })
}
