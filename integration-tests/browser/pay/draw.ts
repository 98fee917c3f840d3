import type { Page } from "playwright-core"

import { presentPayment } from "../../../src/api/sibs/page/present"
import { renderPage } from "../../../src/api/sibs/page/templates"
import type { Language } from "../../../src/domain/language"
import { NOW, type PageState } from "./states"

/** Draws a state with no store behind it. The page's scripts are left out, so it holds still. */
export async function drawState(page: Page, state: PageState, language: Language): Promise<void> {
  const view = presentPayment(state.payment, { ...state.visit, language }, NOW)
  await page.setContent(renderPage(view, "nonce").replace(/<script.*?<\/script>/gs, ""))
}
