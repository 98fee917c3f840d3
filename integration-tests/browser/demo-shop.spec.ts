import { startShop, type Shop } from "../../demo/shop/server"
import { TEST_CARDS } from "../../src/simulator"
import { describeInBrowser } from "../support/browser"

describeInBrowser("the demo shop", {}, (store) => {
  let shop: Shop

  beforeAll(async () => {
    shop = await startShop({ shopper: store.shop, simulatorUrl: store.simulator.url })
    await store.admin.connectSimulator(store.simulator, { return_url: shop.returnUrl })
  })
  afterAll(() => shop.close())

  async function order(method: string, phone?: string) {
    const page = await store.newPage({ locale: "en-GB" })
    await page.goto(shop.url)
    await page.getByRole("radio", { name: method }).check()
    if (phone) await page.getByLabel("Mobile number").fill(phone)
    await page.getByRole("button", { name: "Place the order" }).click()
    return page
  }

  async function expectPaidBackAtShop(page) {
    await page.getByRole("heading", { name: "Payment received" }).waitFor()
    await page.locator(`a[href^="${shop.returnUrl}"]`).click()
    await page.getByRole("heading", { name: "Paid. Thank you!" }).waitFor()
  }

  it.each([
    ["MB WAY", "Approve"],
    ["Multibanco", "Pay"],
  ])("sells by %s, paid on the simulator's page", async (method, action) => {
    const page = await order(method)
    await page.waitForURL(/\/sibs\/pay\//)

    const simulator = await store.newPage()
    await simulator.goto(store.simulator.url)
    await simulator.getByRole("button", { name: action, exact: true }).click()

    await expectPaidBackAtShop(page)
  })

  it("sells by card", async () => {
    const page = await order("Card")

    const form = page.frameLocator("iframe")
    await form.locator("[name=number]").fill(TEST_CARDS.frictionless)
    await form.locator("[name=expiry]").fill("12/99")
    await form.locator("[name=cvc]").fill("123")
    await form.locator("[name=holder]").fill("Test Shopper")
    await form.locator("[value=pay]").click()

    await expectPaidBackAtShop(page)
  })

  it("shows why a phone was refused, and keeps what was typed", async () => {
    const page = await order("MB WAY", "912")

    expect(await page.getByRole("alert").textContent()).toMatch(/short/)
    expect(await page.getByLabel("Mobile number").inputValue()).toBe("912")
  })
})
