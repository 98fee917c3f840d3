import type { Page } from "playwright-core"

import { TEST_CARDS } from "../../src/simulator"
import { describeInBrowser, DESKTOP, PHONE } from "../support/browser"
import { paymentsOf } from "../support/payments"
import { describeCheckout } from "./pay/checkout"
import { describeMoney } from "./pay/money"
import { enterCard, MOBILE, press, see, visitsTo } from "./pay/visits"

describeInBrowser("the payment page", {}, (store) => {
  const visits = visitsTo(store)
  const { open, latestAttempt, captured } = visits

  /** The page makes a held request once it has dealt with the answer to the one before. */
  const nextHold = (page: Page) => page.waitForRequest(/after=/)

  /** The card form and our script may both lead there, and the later one aborts the other's load. */
  const untilReturned = (page: Page) => store.waitFor(() => page.url().includes("view=returned"))

  describe.each([
    ["a phone", PHONE],
    ["a desktop", DESKTOP],
  ])("on %s", (_name, device) => {
    it("asks for the phone, counts down, and turns paid by itself", async () => {
      const { payUrl, orderId } = await store.shop.buy("mbway")
      const page = await open(payUrl, device)
      await see(page, "Pay with MB WAY")

      await page.getByLabel("Mobile number").fill("912 345")
      await press(page, "Send the request")
      await page.getByText("too short").waitFor()
      await see(page, "Pay with MB WAY")
      expect(await page.getByLabel("Mobile number").inputValue()).toBe("912 345")

      await page.getByLabel("Mobile number").fill(MOBILE)
      await page.keyboard.press("Enter")
      await see(page, "Approve the payment in MB WAY")
      await page
        .getByRole("timer")
        .getByText(/^3:[0-5]\d$/)
        .waitFor()

      await store.simulator.control.approve(await latestAttempt())
      await see(page, "Payment received")
      expect(await page.locator("#announcer").textContent()).toContain("Payment received")
      await captured(orderId)
    })

    it("shows a reference to copy, in Portuguese, and turns paid by itself", async () => {
      const { payUrl, orderId } = await store.shop.buy("multibanco")
      const permissions = ["clipboard-read", "clipboard-write"]
      const page = await open(payUrl, { ...device, locale: "pt-PT", permissions })
      await see(page, "Pagar por Multibanco")

      const copied: string[] = []
      for (const line of ["Entidade", "Referência", "Montante"]) {
        await press(page, `Copiar ${line}`)
        await page.getByRole("button", { name: `Copiado ${line}` }).waitFor()
        copied.push(await page.evaluate<string>("navigator.clipboard.readText()"))
      }
      const [entity = "", reference = "", amount] = copied
      expect(amount).toBe("24,60")

      await store.simulator.control.payReference({ entity, reference })
      await see(page, "Pagamento recebido")
      await captured(orderId)
    })

    it("opens the card form with no click, and takes a card through 3-D Secure", async () => {
      const { payUrl, orderId } = await store.shop.buy("card")
      const page = await open(payUrl, device)
      await page.locator("iframe").waitFor()
      await see(page, "Pay by card")

      await enterCard(page, TEST_CARDS.challenge)
      await page.frameLocator("iframe").locator("[value=pass]").click()
      await untilReturned(page)
      await see(page, "Payment received")
      await captured(orderId)
    })

    it("says why a request failed, and lets the shopper pay by card instead", async () => {
      const { payUrl, orderId } = await store.shop.buy("mbway", { phone: MOBILE })
      const page = await open(payUrl, device)

      await store.simulator.control.decline(await latestAttempt(), { code: "10.106.0001" })
      await see(page, "The payment did not go through")
      expect(await page.locator("main").innerText()).toContain("turned down in the MB WAY app")

      await press(page, "Card")
      await enterCard(page, TEST_CARDS.frictionless)
      await untilReturned(page)
      await see(page, "Payment received")
      await captured(orderId)
    })
  })

  it("offers another card after a failed challenge", async () => {
    const page = await open((await store.shop.buy("card")).payUrl)
    await enterCard(page, TEST_CARDS.challenge)
    await page.frameLocator("iframe").locator("[value=fail]").click()
    await see(page, "The payment did not go through")

    await press(page, "Try a card again")
    await enterCard(page, TEST_CARDS.frictionless)
    await see(page, "Payment received")
  })

  it("leaves a half-typed phone alone when the request behind it ends", async () => {
    const page = await open((await store.shop.buy("mbway", { phone: MOBILE })).payUrl)
    await page.getByRole("link", { name: "Use another number" }).click()
    await page.getByLabel("Mobile number").fill("9611")

    const heard = nextHold(page)
    await store.simulator.control.decline(await latestAttempt())
    await heard
    await page.keyboard.type("11111")

    expect(await page.getByLabel("Mobile number").inputValue()).toBe("961111111")
  })

  it("leaves a half-typed card alone when it asks for news", async () => {
    const page = await open((await store.shop.buy("card")).payUrl)
    const number = page.frameLocator("iframe").locator("[name=number]")
    await number.fill("4111")
    await Promise.all([nextHold(page), page.evaluate(`dispatchEvent(new Event("online"))`)])

    expect(await number.inputValue()).toBe("4111")
  })

  it("waits on one request, however long the shopper takes", async () => {
    const { payUrl } = await store.shop.buy("mbway", { phone: MOBILE })
    await paymentsOf(store).idle()
    const page = await store.newPage({ locale: "en-GB" })
    const asked: string[] = []
    page.on("request", (request) => request.url().includes("/screen") && asked.push(request.url()))
    await page.clock.install()
    await page.goto(payUrl)
    await page.clock.runFor(20_000)
    await page
      .getByRole("timer")
      .getByText(/^3:[0-3]\d$/)
      .waitFor()
    expect(asked).toHaveLength(1)

    await store.simulator.control.approve(await latestAttempt())
    await see(page, "Payment received")
  })

  it("polls where a proxy refuses to hold a request", async () => {
    const page = await store.newPage({ locale: "en-GB" })
    await page.route(/after=/, (route) => route.fulfill({ status: 504, body: "Gateway Timeout" }))
    await page.goto((await store.shop.buy("mbway", { phone: MOBILE })).payUrl)
    await page.waitForResponse(/screen\?lang=en$/)
    await store.simulator.control.approve(await latestAttempt())

    await see(page, "Payment received")
    expect(await page.getByText("No connection").isVisible()).toBe(false)
  })

  it("says so when the card form does not load", async () => {
    const page = await store.newPage({ locale: "en-GB" })
    await page.route(/widget\.js/, (route) => route.abort())
    await page.goto((await store.shop.buy("card")).payUrl)

    await page.getByText("The card form did not load.").waitFor()
    await see(page, "Pay by card")
  })

  it("counts down correctly on a device whose clock is wrong", async () => {
    const page = await store.newPage()
    await page.clock.setSystemTime(new Date("2001-01-01"))
    await page.goto((await store.shop.buy("mbway", { phone: MOBILE })).payUrl)
    const first = await page.getByRole("timer").innerText()

    await store.waitFor(async () => (await page.getByRole("timer").innerText()) !== first)
    expect(await page.getByRole("timer").innerText()).toMatch(/^3:[3-5]\d$/)
  })

  it("stops asking while hidden, and catches up on return", async () => {
    const page = await store.newPage({ locale: "en-GB" })
    await page.clock.install()
    await page.goto((await store.shop.buy("mbway", { phone: MOBILE })).payUrl)
    const setHidden = (value: boolean) =>
      page.evaluate(`Object.defineProperty(document, "hidden", { value: ${value}, configurable: true })
        document.dispatchEvent(new Event("visibilitychange"))`)

    await setHidden(true)
    await page.evaluate("fetch = () => new Promise(() => polls++); polls = 0")
    await page.clock.runFor(60_000)
    expect(await page.evaluate("polls")).toBe(0)

    await setHidden(false)
    expect(await page.evaluate("polls")).toBe(1)
  })

  it("says when it is offline, and recovers", async () => {
    const page = await open((await store.shop.buy("mbway", { phone: MOBILE })).payUrl)
    await page.context().setOffline(true)
    await page.getByText("No connection").waitFor()
    await see(page, "Approve the payment in MB WAY")

    await store.simulator.control.approve(await latestAttempt())
    await page.context().setOffline(false)
    await see(page, "Payment received")
    expect(await page.getByText("No connection").isVisible()).toBe(false)
  })

  it("takes MB WAY with JavaScript off", async () => {
    const page = await open((await store.shop.buy("card")).payUrl, { javaScriptEnabled: false })
    await page.getByRole("link", { name: "MB WAY" }).click()
    await page.getByLabel("Mobile number").fill(MOBILE)
    await press(page, "Send the request")
    await page.getByRole("timer").waitFor()

    await store.simulator.control.approve(await latestAttempt())
    await page.getByRole("heading", { name: "Payment received" }).waitFor()
  })

  it("shows an accessible page for an unknown token", async () => {
    await see(await open("/sibs/pay/unknown"), "Page not found")
  })

  describeCheckout(store, visits)
  describeMoney(store, visits)
})
