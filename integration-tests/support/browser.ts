import type { Browser, BrowserContextOptions, Page } from "playwright-core"
import { ADMIN_LOGIN } from "../../demo/store/fixtures"
import { StoreProcess } from "../../harness/launcher"
import { launchChromium } from "./chromium"
import { describeWith, type Defer } from "./fixture"
import {
  createTestDatabase,
  surround,
  type StoreTestOptions,
  type Surroundings,
} from "./surroundings"

export const PHONE: BrowserContextOptions = {
  viewport: { width: 375, height: 740 },
  isMobile: true,
  hasTouch: true,
}
export const DESKTOP: BrowserContextOptions = { viewport: { width: 1360, height: 900 } }

export interface BrowserStore extends Surroundings {
  process: StoreProcess
  browser: Browser
  /** A page with cookies of its own, closed after the test. */
  newPage(options?: BrowserContextOptions): Promise<Page>
  /** The same, logged in to the dashboard and at a path such as `/app/orders`. */
  openAdmin(path?: string, options?: BrowserContextOptions): Promise<Page>
}

const ACTION_TIMEOUT_MS = 20_000

/** Runs a production build of the store with its dashboard, a simulator and Chromium. */
export function describeInBrowser(
  name: string,
  options: StoreTestOptions,
  body: (store: BrowserStore) => void
): void {
  describeWith(
    name,
    (defer) => startBrowserStore(options, defer),
    (store) => {
      afterEach(() => Promise.all(store.browser.contexts().map((context) => context.close())))
      body(store)
    }
  )
}

async function startBrowserStore(options: StoreTestOptions, defer: Defer): Promise<BrowserStore> {
  const databaseUrl = await createTestDatabase(defer)
  const store = await StoreProcess.start({
    databaseUrl,
    admin: true,
    build: process.env.TEST_STORE_BUILD,
    pluginOptions: options.pluginOptions,
  })
  defer(() => store.stop())
  const surroundings = await surround({ url: store.url, databaseUrl }, options, defer)
  const browser = await launchChromium()
  defer(() => browser.close())

  async function newPage(contextOptions?: BrowserContextOptions): Promise<Page> {
    const context = await browser.newContext({ baseURL: store.url, ...DESKTOP, ...contextOptions })
    context.setDefaultTimeout(ACTION_TIMEOUT_MS)
    return context.newPage()
  }

  async function openAdmin(path?: string, contextOptions?: BrowserContextOptions): Promise<Page> {
    const page = await newPage(contextOptions)
    await logIn(page)
    if (path) await page.goto(path)
    return page
  }

  return { ...surroundings, process: store, browser, newPage, openAdmin }
}

export async function logIn(page: Page): Promise<void> {
  await page.goto("/app/login")
  await page.locator("input[name=email]").fill(ADMIN_LOGIN.email)
  await page.locator("input[name=password]").fill(ADMIN_LOGIN.password)
  await page.locator("button[type=submit]").click()
  await page.waitForURL((url) => !url.pathname.endsWith("/login"))
}
