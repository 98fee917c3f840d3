import type { BrowserContextOptions, Page } from "playwright-core"

import type { BrowserStore } from "../../support/browser"
import { findViolations } from "./accessibility"

export const MOBILE = "912345678"

export type Visits = ReturnType<typeof visitsTo>

/** A test fails if a page that it opened here throws, or breaks its content security policy. */
export function visitsTo(store: BrowserStore) {
  let complaints: string[]

  beforeEach(() => {
    complaints = []
  })
  afterEach(() => expect(complaints).toEqual([]))

  async function newPage(options: BrowserContextOptions = {}) {
    const page = await store.newPage({ locale: "en-GB", ...options })
    page.on("pageerror", (error) => complaints.push(error.message))
    page.on("console", (message) => {
      if (message.text().includes("Content Security Policy")) complaints.push(message.text())
    })
    return page
  }

  return {
    newPage,

    async open(payUrl: string, options?: BrowserContextOptions) {
      const page = await newPage(options)
      await page.goto(payUrl)
      return page
    },

    async latestAttempt() {
      const [transaction] = await store.simulator.control.listTransactions({ limit: 1 })
      return transaction!.id
    },

    captured: (orderId: string) =>
      store.waitFor(async () => (await store.admin.order(orderId)).payment_status === "captured"),
  }
}

/** Waits for a screen, and checks that it is accessible. */
export async function see(page: Page, heading: string) {
  await page.getByRole("heading", { level: 1, name: heading }).waitFor()
  expect(await findViolations(page)).toEqual([])
}

export const press = (page: Page, name: string) => page.getByRole("button", { name }).click()

export async function enterCard(page: Page, number: string) {
  const form = page.frameLocator("iframe")
  await form.locator("[name=number]").fill(number)
  await form.locator("[name=expiry]").fill("12/99")
  await form.locator("[name=cvc]").fill("123")
  await form.locator("[name=holder]").fill("Test Shopper")
  await form.locator("[value=pay]").click()
}
