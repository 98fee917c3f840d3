import type { MedusaContainer } from "@medusajs/framework/types"
import { applyEnvVarsToProcess, clearInstances } from "@medusajs/test-utils"
import express from "express"
import { once } from "node:events"
import { createServer } from "node:http"
import type { StoreConfig } from "../../demo/store/config"
import { storeEnv } from "../../harness/launcher/medusa"
import { ROOT } from "../../harness/launcher/paths"
import { listen, loopbackUrl } from "../../harness/launcher/ports"

export interface InProcessApp {
  url: string
  container: MedusaContainer
  close(): Promise<void>
}

let hasStarted = false

/**
 * The real application, from the TypeScript sources. Medusa's `medusaIntegrationTestRunner` would
 * listen on every interface, migrate for each file, and swap the database under running workers.
 */
export async function startInProcessApp(config: StoreConfig): Promise<InProcessApp> {
  if (hasStarted) {
    throw new Error("Medusa starts once in a test file. Use another file, or store.startProcess().")
  }
  hasStarted = true

  const app = express()
  // Closing an idle connection would race with its reuse by the tests.
  const server = createServer({ keepAliveTimeout: 0 }, app).unref()
  const url = loopbackUrl(await listen(server))
  const pluginOptions = { publicUrl: url, ...config.pluginOptions }
  const restoreEnv = applyEnvVarsToProcess(storeEnv({ ...config, pluginOptions }))

  const { default: load } = await import("@medusajs/medusa/loaders/index")
  const { container, shutdown } = await load({ directory: ROOT, expressApp: app })

  return {
    url,
    container,
    async close() {
      const closed = once(server.close(), "close")
      server.closeAllConnections()
      await closed
      await shutdown()
      await clearInstances()
      restoreEnv()
    },
  }
}
