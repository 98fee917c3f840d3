import type { Page } from "playwright-core"

import type { Language } from "../../../src/domain/shopper/language"
import { presentPayment } from "../../../src/pay-page/present"
import { renderPage } from "../../../src/pay-page/templates"
import { NOW, type PageState } from "./states"

/** Draws a state with no store behind it. The page's scripts are left out, so it holds still. */
export async function drawState(page: Page, state: PageState, language: Language): Promise<void> {
  const view = presentPayment(state.payment, { ...state.visit, language }, NOW)
  await page.setContent(renderPage(view, "nonce").replace(/<script.*?<\/script>/gs, ""))
}
