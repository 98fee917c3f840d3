// Usage: node scripts/run.js integration-tests/browser/admin/screenshots.ts [folder [scene…]]
// With a folder, it saves every scene, or those named, in both languages there, for review.
import { mkdir } from "node:fs/promises"
import path from "node:path"

import type { Browser, Page } from "playwright-core"

import { createDatabase, startDatabaseServer, StoreProcess } from "../../../harness/launcher"
import { waitFor } from "../../../harness/wait-for"
import { logIn } from "../../support/browser"
import { launchChromium } from "../../support/chromium"
import type { Defer } from "../../support/fixture"
import { surround } from "../../support/surroundings"
import { type Scene, stageScenes } from "./scenes"

const VIEWPORT = { width: 1440, height: 900 }
const TIMEOUT_MS = 120_000
const LOOKS = [
  { name: "en", language: "en", theme: "light" },
  { name: "pt", language: "ptPT", theme: "dark" },
] as const
type Look = (typeof LOOKS)[number]

const [reviewFolder, ...names] = process.argv.slice(2)
const folder = reviewFolder ?? path.resolve(__dirname, "../../../docs/images")

async function main(defer: Defer): Promise<void> {
  const server = await startDatabaseServer({ fsync: false })
  defer(() => server.close())
  const database = await createDatabase(server)
  defer(() => database.drop())
  const app = await StoreProcess.start({ databaseUrl: database.url, admin: true })
  defer(() => app.stop())
  const store = await surround(
    { url: app.url, databaseUrl: database.url },
    { configure: false },
    defer
  )
  const browser = await launchChromium()
  defer(() => browser.close())

  await mkdir(folder, { recursive: true })
  const pages = new Map<Look, Page>()
  for (const look of LOOKS) pages.set(look, await openDashboard(browser, app.url, look))

  for await (const scene of stageScenes(store)) {
    if (names.length > 0 && !names.includes(scene.name)) continue
    const wanted = [...pages].filter(([look]) => reviewFolder ?? scene.inDocs.includes(look.name))
    await Promise.all(wanted.map(([look, page]) => shoot(page, scene, look).catch(report)))
  }
}

/** One picture that fails does not cost the others. */
function report(error: unknown): void {
  console.error(error)
  process.exitCode = 1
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

async function shoot(page: Page, scene: Scene, look: Look): Promise<void> {
  await page.setViewportSize({ ...VIEWPORT, ...scene.viewport })
  await Promise.all([page.waitForResponse(/admin\/sibs\//), page.goto(`/app${scene.path}`)])
  await page.getByRole("heading", { level: 1 }).first().waitFor()
  for (const name of scene.press ?? []) {
    await page.getByRole("button", { name }).or(page.getByRole("radio", { name })).first().click()
  }
  if (scene.shows) await page.getByText(scene.shows).first().waitFor()
  await waitFor(async () => (await page.locator(".animate-pulse").count()) === 0)
  const file = path.join(folder, `admin-${scene.name}-${look.name}.png`)
  await page.screenshot({ path: file, animations: "disabled" })
  await page.goto("about:blank")
}

const cleanUps: (() => unknown)[] = []
void main((cleanUp) => cleanUps.unshift(cleanUp)).finally(async () => {
  for (const cleanUp of cleanUps) await cleanUp()
})
