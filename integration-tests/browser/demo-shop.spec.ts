import type { Page } from "playwright-core"
import { startShop, type Shop } from "../../demo/shop/server"
import { TEST_CARDS } from "../../src/simulator"
import { describeInBrowser, PHONE } from "../support/browser"
import { enterCard, press, see } from "./pay/visits"

describeInBrowser("the demo shop", {}, (store) => {
  let shop: Shop

  beforeAll(async () => {
    const { databaseUrl, simulator } = store
    shop = await startShop({ shopper: store.shop, simulatorUrl: simulator.url, databaseUrl })
    await store.admin.connectSimulator(simulator, { ...shop.settings, emails: true })
  })
  afterAll(() => shop.close())

  const countOrders = async () => (await store.sql('select from "order"')).length

  async function add(page: Page, product: string) {
    await page.goto(shop.url)
    await press(page, `Add to cart: ${product}`)
    await see(page, "Your cart")
  }

  async function fillCart() {
    const page = await store.newPage(PHONE)
    await add(page, "Sardines in olive oil")
    return page
  }

  async function checkOut(page: Page, flow: string, method: string, phone?: string) {
    await page.getByRole("radio", { name: flow }).check()
    await page.getByRole("radio", { name: method }).check()
    if (phone) await page.getByLabel("Mobile number").fill(phone)
    await press(page, "Check out")
  }

  async function pressAtSimulator(action: string) {
    const simulator = await store.newPage()
    await simulator.goto(store.simulator.url)
    await simulator.getByRole("button", { name: action, exact: true }).first().click()
  }

  async function returnToShop(page: Page) {
    await page.getByRole("link", { name: "Return to the shop" }).click()
  }

  async function expectPaidWithEmptyCart(page: Page, total: string) {
    await see(page, "Paid. Thank you!")
    expect(await page.locator("main").innerText()).toContain(total)
    await page.getByRole("link", { name: "Cart" }).click()
    await page.getByText("Your cart is empty.").waitFor()
  }

  describe("paying first", () => {
    it("sells a cart by MB WAY, and places its order only once it is paid", async () => {
      const orders = await countOrders()
      const page = await fillCart()
      await add(page, "Pastéis de nata")
      await add(page, "Blue and white tile")
      await press(page, "Remove Pastéis de nata")
      await page.getByText("Total 36,90").waitFor()

      await checkOut(page, "Pay first", "MB WAY")
      await press(page, "Send to +351 ••••••678")
      await see(page, "Approve the payment in MB WAY")
      expect(await countOrders()).toBe(orders)
      await pressAtSimulator("Approve")

      await expectPaidWithEmptyCart(page, "36,90")
      await add(page, "Blue and white tile")
      await page.getByText("Total 12,30").waitFor()
    })

    it("keeps the cart of a shopper whose card is declined, who then pays", async () => {
      const orders = await countOrders()
      const page = await fillCart()
      await checkOut(page, "Pay first", "Card")
      await enterCard(page, TEST_CARDS.challenge)
      await page.frameLocator("iframe").locator("[value=fail]").click()
      await see(page, "The payment did not go through")
      await press(page, "Cancel and return to the shop")

      await page.getByText("Your cart is as it was.").waitFor()
      expect(await countOrders()).toBe(orders)

      await checkOut(page, "Pay first", "Card")
      await enterCard(page, TEST_CARDS.frictionless)
      await expectPaidWithEmptyCart(page, "24,60")
    })

    it("shows a reference again on the order's page and in the inbox, until it is paid", async () => {
      const page = await fillCart()
      await checkOut(page, "Pay first", "Multibanco")
      await page.getByText("Entity").first().waitFor()
      await returnToShop(page)
      await see(page, "Waiting for your payment")

      const [{ reference }] = await store.simulator.control.listTransactions({ limit: 1 })
      expect((await page.locator("main").innerText()).replace(/\s/g, "")).toContain(reference)

      await store.waitFor(async () => (await store.sql("select from demo_email")).length > 0)
      const inbox = await store.newPage()
      await inbox.goto(`${shop.url}/inbox`)
      const email = await inbox.frameLocator("iframe").locator("body").innerText()
      expect(email.replace(/\s/g, "")).toContain(reference)

      await pressAtSimulator("Pay")
      await store.waitFor(async () => {
        await page.reload()
        return page.getByRole("heading", { name: "Paid. Thank you!" }).isVisible()
      })
      expect(await page.locator("main").innerText()).not.toContain("Multibanco")
    })
  })

  describe("ordering first", () => {
    it("places the order, and then takes MB WAY for it", async () => {
      const orders = await countOrders()
      const page = await fillCart()
      await checkOut(page, "Order first", "MB WAY")
      await see(page, "Approve the payment in MB WAY")
      expect(await countOrders()).toBe(orders + 1)
      await pressAtSimulator("Approve")

      await expectPaidWithEmptyCart(page, "24,60")
    })

    it("says that the order is cancelled to a shopper who gives up", async () => {
      const page = await fillCart()
      await checkOut(page, "Order first", "Card")
      await page.locator("iframe").waitFor()
      await page.getByRole("link", { name: "Cancel the order" }).click()
      await press(page, "Yes, cancel it")

      await page.getByText("The order was cancelled.").waitFor()
      const newest = 'select status from "order" order by display_id desc limit 1'
      await store.waitFor(async () => (await store.sql(newest))[0].status === "canceled")
    })

    it("shows why a phone was refused, and keeps what was typed", async () => {
      const page = await fillCart()
      await checkOut(page, "Order first", "MB WAY", "912")

      expect(await page.getByRole("alert").textContent()).toMatch(/short/)
      expect(await page.getByLabel("Mobile number").inputValue()).toBe("912")
    })
  })
})
