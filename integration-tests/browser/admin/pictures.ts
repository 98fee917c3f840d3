import { mkdir } from "node:fs/promises"
import path from "node:path"

import type { Browser, Page } from "playwright-core"

import { waitFor } from "../../../harness/wait-for"
import { logIn } from "../../support/browser"
import { launchChromium } from "../../support/chromium"
import type { Surroundings } from "../../support/surroundings"
import { type Scene, stageScenes } from "./scenes"
import { findEnglish } from "./screen"

const MANUAL = path.resolve(__dirname, "../../../docs/images")
const VIEWPORT = { width: 1440, height: 900 }
const REVIEW_WIDTH = 1024
const TIMEOUT_MS = 60_000
const LOOKS = [
  { name: "en", language: "en", theme: "light" },
  { name: "pt", language: "ptPT", theme: "dark" },
] as const
type Look = (typeof LOOKS)[number]

/** Every scene, or those named, at 1024 px in both languages and both themes. */
type Review = { folder: string; names?: string[] }

/** Takes the manual's pictures of an empty store, or a review's. Gives what went wrong. */
export async function takePictures(store: Surroundings, review?: Review): Promise<string[]> {
  await mkdir(review?.folder ?? MANUAL, { recursive: true })
  const faults: string[] = []
  const browser = await launchChromium()
  try {
    const pages = new Map<Look, Page>()
    for (const look of LOOKS) pages.set(look, await openDashboard(browser, store.url, look))

    for await (const scene of stageScenes(store)) {
      if (review?.names?.length && !review.names.includes(scene.name)) continue
      const wanted = [...pages].filter(([look]) => review ?? scene.inDocs.includes(look.name))
      // One picture that fails does not cost the others.
      const shots = wanted.map(([look, page]) =>
        shoot(page, scene, look, review).catch((error: unknown) =>
          faults.push(`${scene.name}, ${look.name}: ${String(error)}`)
        )
      )
      await Promise.all(shots)
    }
  } finally {
    await browser.close()
  }
  return faults
}

async function openDashboard(browser: Browser, url: string, look: Look): Promise<Page> {
  const context = await browser.newContext({
    baseURL: url,
    colorScheme: look.theme,
    timezoneId: "Europe/Lisbon",
  })
  context.setDefaultTimeout(TIMEOUT_MS)
  await context.addCookies([{ name: "lng", value: look.language, url }])
  const page = await context.newPage()
  await logIn(page)
  return page
}

async function shoot(page: Page, scene: Scene, look: Look, review?: Review): Promise<void> {
  await page.setViewportSize({
    ...VIEWPORT,
    ...(review && { width: REVIEW_WIDTH }),
    ...scene.viewport,
  })
  await page.goto("about:blank")
  await Promise.all([page.waitForResponse(/admin\/sibs\//), page.goto(`/app${scene.path}`)])
  await page.getByRole("heading", { level: 1 }).first().waitFor()
  for (const name of scene.press ?? []) {
    await page.getByRole("button", { name }).or(page.getByRole("radio", { name })).first().click()
  }
  if (scene.shows) await page.getByText(scene.shows).first().waitFor()
  await waitFor(async () => (await page.locator(".animate-pulse").count()) === 0)
  if (await page.locator("iframe").count()) {
    await page.frameLocator("iframe").locator("h1").waitFor()
  }
  // On a narrow page, Medusa puts our widget below everything else.
  if (review && !scene.press) {
    await page.evaluate(
      `document.querySelector("[role=region][aria-label=SIBS]")?.scrollIntoView({ block: "nearest" })`
    )
  }

  const save = (folder: string, name: string) =>
    page.screenshot({
      path: path.join(folder, `admin-${scene.name}-${name}.png`),
      animations: "disabled",
    })
  if (!review) return void (await save(MANUAL, look.name))

  for (const theme of ["light", "dark"]) {
    // As the dashboard's own switch does, which spares loading the page again.
    await page.evaluate(
      `document.documentElement.className = document.documentElement.style.colorScheme = "${theme}"`
    )
    await save(review.folder, `${look.name}-${theme}`)
  }
  const english = look.name === "pt" ? await findEnglish(page) : []
  if (english.length > 0) throw new Error(`It has English: ${english.join(" | ")}`)
}
