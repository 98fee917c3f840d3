import { source, type AxeResults } from "axe-core"
import type { Page } from "playwright-core"

/** Gives axe-core's violations in the page itself. A frame in it is SIBS', and is left out. */
export async function findViolations(page: Page, within = "html"): Promise<string[]> {
  await page.evaluate(source)
  const { violations } = await page.evaluate<AxeResults>(
    `axe.run(${JSON.stringify(within)}, { iframes: false })`
  )
  return violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))
}
