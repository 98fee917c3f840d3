// Usage: node scripts/run.js integration-tests/browser/pay/screenshots.ts
import { mkdir } from "node:fs/promises"
import path from "node:path"

import { LANGUAGES } from "../../../src/domain/shopper/language"
import { launchChromium } from "../../support/chromium"
import { drawState } from "./draw"
import { PAGE_STATES } from "./states"

const SHOWN = ["offered-phone", "mbway", "multibanco", "paid"] as const
const PHONE = { width: 360, height: 760 }
const IMAGES = path.resolve(__dirname, "../../../docs/images")

async function main(): Promise<void> {
  await mkdir(IMAGES, { recursive: true })
  const browser = await launchChromium()
  try {
    for (const language of LANGUAGES) {
      const page = await browser.newPage({ viewport: PHONE })
      const images: string[] = []
      for (const name of SHOWN) {
        await drawState(page, PAGE_STATES[name], language)
        const shot = await page.screenshot()
        images.push(`<img src="data:image/png;base64,${shot.toString("base64")}">`)
      }
      await page.setViewportSize({ ...PHONE, width: PHONE.width * SHOWN.length })
      await page.setContent(`<body style="margin: 0; display: flex">${images.join("")}`)
      await page.screenshot({ path: path.join(IMAGES, `pay-${language}.png`) })
    }
  } finally {
    await browser.close()
  }
}

void main()
