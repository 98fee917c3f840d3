import type { Browser, Page } from "playwright-core"

import { DESKTOP } from "../support/browser"
import { launchChromium } from "../support/chromium"
import { findViolations } from "./pay/accessibility"
import { drawState } from "./pay/draw"
import { PAGE_STATES } from "./pay/states"

const SMALL_PHONE = { viewport: { width: 320, height: 568 } }

const overflows = (page: Page) =>
  page.evaluate(
    "[...document.querySelectorAll('html, .panel')].some((box) => box.scrollWidth > box.clientWidth)"
  )

describe("every state of the payment page", () => {
  let browser: Browser

  beforeAll(async () => {
    browser = await launchChromium()
  })
  afterAll(() => browser.close())

  it.each([
    ["pt", "light", "a small phone", SMALL_PHONE],
    ["es", "dark", "a small phone", SMALL_PHONE],
    ["en", "light", "a desktop", DESKTOP],
  ] as const)(
    "is accessible and fits, in %s, %s, on %s",
    async (language, colorScheme, _, size) => {
      const page = await browser.newPage({ ...size, colorScheme })

      for (const [name, state] of Object.entries(PAGE_STATES)) {
        await drawState(page, state, language)
        const faults = { violations: await findViolations(page), overflows: await overflows(page) }
        expect({ name, ...faults }).toEqual({ name, violations: [], overflows: false })
      }
    }
  )

  it.each(["light", "dark"] as const)(
    "stays readable in any shop's colour and name, in %s",
    async (colorScheme) => {
      const page = await browser.newPage({ ...SMALL_PHONE, colorScheme })
      const { payment } = PAGE_STATES["offered-phone"]

      for (const color of [null, "#ffffff", "#000000", "#ffee00", "#777777", "#ff0000"]) {
        const name = "Unbroken".repeat(12)
        const brand = { name, logo_url: null, color, contact: name }
        await drawState(page, { payment: { ...payment, brand } }, "en")
        const faults = { violations: await findViolations(page), overflows: await overflows(page) }
        expect({ color, ...faults }).toEqual({ color, violations: [], overflows: false })
      }
    }
  )

  it.each([320, 360, 400])(
    "hides no digit of a reference behind its button, at %d px",
    async (width) => {
      const page = await browser.newPage({ viewport: { width, height: 740 } })
      await drawState(page, PAGE_STATES.multibanco, "pt")
      const figure = await page.getByText("012 345 678").boundingBox()
      const button = await page.getByRole("button", { name: "Copiar Referência" }).boundingBox()

      expect(figure!.x + figure!.width).toBeLessThan(button!.x)
    }
  )

  it("prints a reference with the shop's contact, and no other link or button", async () => {
    const page = await browser.newPage()
    await page.emulateMedia({ media: "print" })
    await drawState(page, PAGE_STATES.multibanco, "pt")

    expect(await page.locator("main").innerText()).toContain("012 345 678")
    expect(await page.locator("button:visible, a:visible").allInnerTexts()).toEqual([
      "help@shop.example",
    ])
  })
})
