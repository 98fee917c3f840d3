import type { Browser } from "playwright-core"

import { DESKTOP } from "../support/browser"
import { launchChromium } from "../support/chromium"
import { findViolations } from "./pay/accessibility"
import { drawState } from "./pay/draw"
import { PAGE_STATES } from "./pay/states"

const SMALL_PHONE = { viewport: { width: 320, height: 568 } }

describe("every state of the payment page", () => {
  let browser: Browser

  beforeAll(async () => {
    browser = await launchChromium()
  })
  afterAll(() => browser.close())

  it.each([
    ["pt", "light", "a small phone", SMALL_PHONE],
    ["en", "dark", "a small phone", SMALL_PHONE],
    ["pt", "dark", "a desktop", DESKTOP],
    ["en", "light", "a desktop", DESKTOP],
  ] as const)(
    "is accessible and fits, in %s, %s, on %s",
    async (language, colorScheme, _, size) => {
      const page = await browser.newPage({ ...size, colorScheme })

      for (const [name, state] of Object.entries(PAGE_STATES)) {
        await drawState(page, state, language)
        const violations = await findViolations(page)
        const overflows = await page.evaluate(
          "[...document.querySelectorAll('html, .panel')].some((box) => box.scrollWidth > box.clientWidth)"
        )
        expect({ name, violations, overflows }).toEqual({ name, violations: [], overflows: false })
      }
    }
  )

  it("prints a reference with no buttons or links", async () => {
    const page = await browser.newPage()
    await page.emulateMedia({ media: "print" })
    await drawState(page, PAGE_STATES.multibanco, "pt")

    expect(await page.locator("main").innerText()).toContain("012 345 678")
    expect(await page.locator("button:visible, a:visible").count()).toBe(0)
  })
})
