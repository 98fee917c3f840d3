import type { Page } from "playwright-core"

import { ENGLISH } from "../../../src/admin/__tests__/english"
import { findViolations } from "../pay/accessibility"

/** The plugin's own parts of a page. The rest of the dashboard is Medusa's to answer for. */
const OURS = "main [role=region][aria-label], main table, [role=alertdialog], [role=dialog]"

export const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true })
export const field = (page: Page, label: string) => page.getByLabel(label, { exact: true })
export const sees = (page: Page, text: string | RegExp) => page.getByText(text).first().waitFor()
export const dialog = (page: Page) => page.getByRole("alertdialog")
export const widget = (page: Page) => page.getByRole("region", { name: "SIBS" })

export async function expectAccessible(page: Page, within = OURS): Promise<void> {
  // Half faded in, any text lacks contrast.
  await page.waitForFunction(
    "document.getAnimations().every((each) => each.effect.getTiming().iterations > 1 || each.playState !== 'running')"
  )
  expect(await findViolations(page, within)).toEqual([])
}

/** The lines of our parts of the page that have English in them. A payload is shown as it came. */
export async function findEnglish(page: Page): Promise<string[]> {
  const lines = async (selector: string) =>
    (await page.locator(selector).allInnerTexts()).flatMap((text) => text.split("\n"))
  const payload = await lines("pre")
  return (await lines(OURS)).filter((line) => ENGLISH.test(line) && !payload.includes(line))
}
