import { z } from "@medusajs/framework/zod"
import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from "node:fs"
import path from "node:path"
import { isAlive, remove, ROOT } from "../../harness/launcher/paths"

export const DEMO_DIRECTORY = path.join(ROOT, ".demo")

export function demoFile(name: string): string {
  return path.join(DEMO_DIRECTORY, name)
}

/** Never shows half a file to whoever is waiting for it. */
export function writeJson(name: string, value: object): void {
  writeFileSync(demoFile(`${name}.draft`), `${JSON.stringify(value, null, 2)}\n`)
  renameSync(demoFile(`${name}.draft`), demoFile(name))
}

export function readJson<Schema extends z.ZodType>(
  name: string,
  schema: Schema
): z.output<Schema> | undefined {
  if (!existsSync(demoFile(name))) return undefined
  return schema.parse(JSON.parse(readFileSync(demoFile(name), "utf8")))
}

/** Makes the folder this process's, since two demos cannot share one database and one set of books. */
export function claimDemoDirectory(): void {
  const owner = readJson("running.json", z.object({ pid: z.int() }))
  if (owner && owner.pid !== process.pid && isAlive(owner.pid)) {
    throw new Error(
      `The demo is already running from this folder, as process ${owner.pid}. ` +
        "Stop it first; or, if that process is something else, delete .demo/running.json."
    )
  }
  mkdirSync(DEMO_DIRECTORY, { recursive: true })
  writeJson("running.json", { pid: process.pid })
  remove(demoFile("demo.json"))

  process.once("exit", () => {
    remove(demoFile("demo.json"))
    remove(demoFile("running.json"))
  })
}
