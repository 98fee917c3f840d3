import { readFileSync, writeFileSync } from "node:fs"
import path from "node:path"
import ts from "typescript"
import type { Command } from "../../harness/launcher/child"
import { makeScratchDirectory } from "../../harness/launcher/paths"
import { freePort, HOST, loopbackUrl } from "../../harness/launcher/ports"
import { Service } from "../../harness/launcher/service"
import type { BareStore } from "./bare-store"

/** A program of the bare store that answers HTTP on loopback. */
export class Server extends Service {
  constructor(
    port: number,
    private readonly readyPath: string,
    command: Command
  ) {
    super(loopbackUrl(port), path.join(makeScratchDirectory(), "output.log"), command)
  }

  get output(): string {
    return readFileSync(this.logFile, "utf8")
  }

  protected async isReady(): Promise<boolean> {
    return (await fetch(this.url + this.readyPath, { signal: AbortSignal.timeout(5000) })).ok
  }
}

/** `medusa start` in production mode, on the store's build, as Medusa's deployment guide has it. */
export async function productionServer(
  store: BareStore,
  { config, env }: { config?: string; env: string }
): Promise<Server> {
  const build = store.path(".medusa/server")
  writeFileSync(path.join(build, ".env"), env)
  if (config) {
    const code = ts.transpile(config, { module: ts.ModuleKind.CommonJS })
    writeFileSync(path.join(build, "medusa-config.js"), code)
  }

  const port = await freePort()
  const args = ["start", "--host", HOST, "--port", String(port)]
  const command = store.command("The store", store.path("node_modules/.bin/medusa"), args)
  const production = { ...command.env, NODE_ENV: "production" }
  return new Server(port, "/health", { ...command, cwd: build, env: production })
}

export async function simulatorServer(store: BareStore, webhookUrl: string): Promise<Server> {
  const port = await freePort()
  const args = ["--port", String(port), "--webhook-url", webhookUrl]
  const program = store.path("node_modules/.bin/sibs-simulator")
  return new Server(port, "/", store.command("sibs-simulator", program, args))
}
