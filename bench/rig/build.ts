import { appendFileSync, cpSync } from "node:fs"
import path from "node:path"
import { buildStore, runTask } from "../../harness/launcher/build"
import { cached, hashSources, listSources } from "../../harness/launcher/cache"

const ADD_STOCK_PROVIDER = `
exports.default = require("./bench/baseline/config").withStockProvider(exports.default)
`

/** The demo store's production build with the baselines added, so that one build serves both sides. */
export async function buildStoreWithBaseline(): Promise<string> {
  const store = await buildStore()
  const sources = listSources("bench/baseline")
  const key = (): string => `${path.basename(store)}-${hashSources(sources)}`

  return cached("bench", key, async (directory) => {
    const inBuild = (file: string): string => path.join(directory, file)
    cpSync(store, directory, { recursive: true })
    await runTask("compile-server", directory, sources)
    // Medusa looks for routes in this one folder.
    cpSync(inBuild("bench/baseline/api"), inBuild("src/api"), { recursive: true })
    appendFileSync(inBuild("medusa-config.js"), ADD_STOCK_PROVIDER)
  })
}
