import { z } from "@medusajs/framework/zod"
import { readFileSync } from "node:fs"
import path from "node:path"
import { pathToFileURL } from "node:url"
import { createDatabase, Postgres } from "../../harness/launcher"
import { makeScratchDirectory, remove, ROOT } from "../../harness/launcher/paths"
import { version } from "../../package.json"
import type { Defer } from "../support/fixture"
import { BareStore } from "./bare-store"
import { readInstallGuide, replaced } from "./readme"

export const RUN = z
  .object({
    source: z.string(),
    medusa: z.string(),
    store: z.string().optional(),
    screenshots: z.string().optional(),
  })
  .parse(JSON.parse(process.env.TEST_PACKAGE ?? "{}"))

export interface Installation {
  store: BareStore
  /** The source of its `medusa-config.ts`. */
  config: string
  /** A copy of its migrated and seeded database, and the `.env` file that leads there. */
  newDatabase(): Promise<{ url: string; env: string }>
}

/** Follows the README in a bare store, then seeds and builds that store. */
export async function install(defer: Defer): Promise<Installation> {
  const scratch = makeScratchDirectory()
  defer(() => remove(scratch))
  const store = new BareStore(RUN.store ?? path.join(scratch, "store"))
  await store.installMedusa(RUN.medusa)

  const server = await databaseServerUrl(defer)
  const original = await createDatabase({ url: server, template: "template1" })
  defer(() => original.drop())

  const guide = readInstallGuide()
  const source = await packageSource(store, scratch)
  await store.sh(replaced(guide.install, "medusa-payment-sibs", `'${source}'`))
  const config = store.completeConfig(guide.config)
  store.writeSources(config, original.url)
  await store.sh(guide.finish)

  await store.sh("npx medusa exec src/scripts/seed.ts")
  await store.sh("npx medusa build")

  async function newDatabase() {
    const template = new URL(original.url).pathname.slice(1)
    const { url, drop } = await createDatabase({ url: server, template })
    defer(drop)
    return { url, env: readFileSync(store.path(".env"), "utf8").replace(original.url, url) }
  }
  return { store, config, newDatabase }
}

async function packageSource(store: BareStore, scratch: string): Promise<string> {
  if (RUN.source === "git") return `git+${pathToFileURL(ROOT).href}`
  if (RUN.source !== "tarball") return RUN.source
  await store.sh(`cd '${ROOT}' && npm pack --pack-destination '${scratch}'`)
  return path.join(scratch, `medusa-payment-sibs-${version}.tgz`)
}

async function databaseServerUrl(defer: Defer): Promise<string> {
  if (process.env.DATABASE_URL) return process.env.DATABASE_URL
  const postgres = await Postgres.start({ fsync: false })
  defer(() => postgres.close())
  return postgres.url
}
