import { readFileSync } from "node:fs"
import path from "node:path"
import { ROOT } from "../../harness/launcher/paths"

export interface InstallGuide {
  install: string
  config: string
  /** What follows the edit of `medusa-config.ts`. */
  finish: string
}

/** The three code blocks of the README's install section. */
export function readInstallGuide(): InstallGuide {
  const sections = readFileSync(path.join(ROOT, "README.md"), "utf8").split(/^## /m)
  const section = sections.find((text) => text.includes("npm install medusa-payment-sibs")) ?? ""
  const blocks = [...section.matchAll(/^```(\w+)\n(.*?)^```/gms)]
  if (blocks.map(([, language]) => language).join() !== "sh,ts,sh") {
    throw new Error("The README's install section should have the blocks sh, ts and sh.")
  }
  const [install, config, finish] = blocks.map(([, , code]) => code)
  return { install, config, finish }
}

/** Throws if the part is not there, so that a changed README cannot make a test idle. */
export function replaced(text: string, part: string | RegExp, replacement: string): string {
  const result = text.replace(part, () => replacement)
  if (result === text) throw new Error(`The README no longer has ${part}.`)
  return result
}
