import path from "node:path"
import type { StoreConfig } from "../../demo/store/config"
import { buildStore } from "./build"
import { medusaCommand } from "./medusa"
import { makeScratchDirectory } from "./paths"
import { freePort, HOST, loopbackUrl } from "./ports"
import { Service } from "./service"

export interface StoreOptions extends StoreConfig {
  databaseUrl: string
  /** Any free one by default. */
  port?: number
  /** By default a temporary file, which is kept until a later run so that a failure can be read. */
  logFile?: string
  /** A folder from `buildStore`. By default, the build of the present sources. */
  build?: string
  env?: Record<string, string>
}

/** `medusa start` in production mode, on loopback. */
export class StoreProcess extends Service {
  /** `pluginOptions.publicUrl` is the process's own address unless it is given. */
  static async start({
    port,
    logFile,
    build,
    env,
    ...config
  }: StoreOptions): Promise<StoreProcess> {
    build ??= await buildStore({ admin: config.admin })
    port ??= await freePort()
    logFile ??= path.join(makeScratchDirectory(), "store.log")

    const url = loopbackUrl(port)
    const pluginOptions = {
      publicUrl: url,
      allowedHosts: [HOST, "localhost"],
      ...config.pluginOptions,
    }
    const args = ["start", "--host", HOST, "--port", String(port)]
    const command = medusaCommand("The store", build, args, { ...config, pluginOptions })
    const store = new StoreProcess(url, logFile, { ...command, env: { ...command.env, ...env } })
    await store.start()
    return store
  }

  protected async isReady(): Promise<boolean> {
    const response = await fetch(`${this.url}/health`, { signal: AbortSignal.timeout(5000) })
    return (await response.text()) === "OK"
  }
}
