import { existsSync } from "node:fs"
import path from "node:path"
import { chromium, type Browser } from "playwright-core"

const NAMES = ["chromium", "chromium-browser", "google-chrome"]

/** Headless, and unable to reach any host but loopback. */
export function launchChromium(): Promise<Browser> {
  return chromium.launch({
    executablePath: process.env.CHROMIUM_PATH ?? findOnPath(),
    args: [
      // Holds for frames, workers and the browser's own requests, and for numeric addresses too.
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost",
      "--no-proxy-server",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
      "--disable-quic",
      "--disable-gpu",
    ],
  })
}

function findOnPath(): string {
  const directories = (process.env.PATH ?? "").split(path.delimiter)
  const found = NAMES.flatMap((name) => directories.map((dir) => path.join(dir, name))).find(
    existsSync
  )
  if (found) return found
  throw new Error("Browser tests need Chromium. Install it, or set CHROMIUM_PATH to its program.")
}
