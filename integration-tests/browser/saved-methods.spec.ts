import type { Page } from "playwright-core"
import { startShop, type Shop } from "../../demo/shop/server"
import { TEST_CARDS } from "../../src/simulator"
import { describeInBrowser, PHONE } from "../support/browser"
import { merchantOf } from "../support/merchant"
import { ALL_SAVING, saversOf } from "../support/savers"
import { enterCard, press, see } from "./pay/visits"

describeInBrowser("Saved payment methods", {}, (store) => {
  const savers = saversOf(store)
  const control = () => store.simulator.control
  let shop: Shop

  beforeAll(async () => {
    const { databaseUrl, simulator } = store
    shop = await startShop({ shopper: store.shop, simulatorUrl: simulator.url, databaseUrl })
    await store.admin.connectSimulator(simulator, { ...shop.settings, ...ALL_SAVING })
  })
  afterAll(() => shop.close())

  async function logIn() {
    const page = await store.newPage(PHONE)
    await page.goto(`${shop.url}/account`)
    await press(page, "Log in as the demo customer")
    await page.getByRole("button", { name: "Log out" }).waitFor()
    return page
  }

  /** In a tab of its own, since a paid page leaves for the shop in its own time. */
  async function checkOut(account: Page, method: RegExp, saving?: string) {
    const page = await account.context().newPage()
    await page.goto(shop.url)
    await press(page, "Add to cart: Sardines in olive oil")
    await page.getByRole("radio", { name: method }).check()
    if (saving) await page.getByLabel("Save it").selectOption(saving)
    await press(page, "Check out")
    return page
  }

  it("let a customer save MB WAY on the payment page, buy with one click, and remove it", async () => {
    const account = await logIn()
    const page = await checkOut(account, /^MB WAY Approve/)
    await see(page, "Pay with MB WAY")
    await page.getByLabel("Save MB WAY for next time").first().check()
    await press(page, "Send to +351 ••••••678")
    await see(page, "Approve the payment in MB WAY")
    await control().approve((await control().listTransactions({ limit: 1 }))[0].id)
    await see(page, "Payment received")

    await control().changeMandate((await savers.mandateOf("912345678")).id, { action: "approve" })
    const active = "select from sibs_payment_method where status = 'active'"
    await store.waitFor(async () => (await store.sql(active)).length === 1)
    await see(await checkOut(account, /^MB WAY \+351/), "Payment received")

    await account.reload()
    await press(account, "Remove MB WAY +351 ••••••678")
    await account.getByText("None yet.").waitFor()
    await store.waitFor(async () => (await savers.mandateOf("912345678")).state === "canceled")
  }, 120_000)

  it("let a customer save a card in SIBS' form, and buy again with its security code", async () => {
    const account = await logIn()
    const page = await checkOut(account, /^Card With/, "on_session")
    await page.frameLocator("iframe").locator("[name=save]").check()
    await enterCard(page, TEST_CARDS.frictionless)
    await see(page, "Payment received")

    const again = await checkOut(account, /^Card ••••/)
    const form = again.frameLocator("iframe")
    await form.locator("form.saved [name=cvc]").fill("123")
    await form.locator("form.saved button").click()
    await see(again, "Payment received")
  }, 120_000)

  it("let a merchant charge an order, remove the customer's method, and erase them", async () => {
    const customer = await savers.register()
    const mandate = await savers.approvedMandate(customer)
    const orderId = await store.admin.placeUnpaidOrder(customer.id)
    const page = await store.openAdmin(`/app/orders/${orderId}`)
    const confirm = (name: string) =>
      page.getByRole("alertdialog").getByRole("button", { name }).click()

    await press(page, "Charge")
    await merchantOf(store).addCreditLine({ orderId }, 4.6)
    await confirm("Charge €24.60")
    await page.getByText("The amount is now 20.00").waitFor()
    await confirm("Charge €20.00")
    await page.getByText("The charge went through.").waitFor()
    expect(await savers.chargesOf(mandate)).toEqual(["paid"])

    await page.goto(`/app/customers/${customer.id}`)
    const widget = page.getByRole("region", { name: "Saved payment methods" })
    await widget.waitFor()
    await widget.getByRole("button", { name: "Remove" }).click()
    await confirm("Remove")
    await widget.getByText("Removed", { exact: true }).waitFor()

    const live = await savers.approvedMandate(customer)
    await press(page, "Erase a shopper's data")
    await page
      .getByRole("alertdialog")
      .getByText("Saved payment methods", { exact: true })
      .waitFor()
    await confirm("Erase")
    await page.getByText("Saved payment methods: 1.").waitFor()
    await savers.untilStatus(live, "ended")
  }, 120_000)
})
