import { readdirSync, readFileSync } from "node:fs"
import path from "node:path"
import type { Locator } from "playwright-core"
import { ROOT } from "../../harness/launcher/paths"

export function readAll(folder: string, ending: string): string {
  return readdirSync(folder, { recursive: true, encoding: "utf8" })
    .filter((file) => file.endsWith(ending))
    .map((file) => readFileSync(path.join(folder, file), "utf8"))
    .join("\n")
}

/** Those that are written in a `className`, or at the start of a `clx`. */
export function classesOfAdmin(): string[] {
  const lists = readAll(path.join(ROOT, "src/admin"), ".tsx").matchAll(
    /(?:className=|clx\(\s*)"([^"]+)"/g
  )
  return [...new Set([...lists].flatMap(([, list]) => list.split(/\s+/)))]
}

export function findUnstyled(classes: string[], stylesheet: string): string[] {
  // Tailwind 3 escapes a comma by its number.
  const selectors = stylesheet.replace(/\\2c ?/g, "\\,").matchAll(/\.((?:[\w-]|\\.)+)/g)
  const styled = new Set([...selectors].map(([, name]) => name.replaceAll("\\", "")))
  return classes.filter((name) => !styled.has(name))
}

export function styleOf(element: Locator, property: string): Promise<string> {
  return element.evaluate((node, name) => getComputedStyle(node).getPropertyValue(name), property)
}
