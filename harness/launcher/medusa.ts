import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs"
import path from "node:path"
import { storeConfigToEnv, type StoreConfig } from "../../demo/store/config"
import type { Command } from "./child"
import { CACHE, ROOT } from "./paths"

/** What a process needs in its environment to be this store. */
export function storeEnv(config: StoreConfig): Record<string, string> {
  return {
    ...storeConfigToEnv(config),
    MEDUSA_DISABLE_TELEMETRY: "true",
    XDG_CONFIG_HOME: configHomeWithoutTelemetry(),
  }
}

/** A command of Medusa's own CLI, in production mode, on a build from `buildStore`. */
export function medusaCommand(
  name: string,
  build: string,
  args: string[],
  config: StoreConfig
): Command {
  return {
    name,
    file: process.execPath,
    args: [path.join(ROOT, "node_modules/@medusajs/cli/cli.js"), ...args],
    cwd: build,
    env: {
      ...storeEnv(config),
      NODE_ENV: "production",
      LOG_LEVEL: "info",
      NODE_COMPILE_CACHE: path.join(CACHE, "compiled"),
    },
  }
}

/** The variable alone stops new events, but Medusa would still send those that other projects queued. */
function configHomeWithoutTelemetry(): string {
  const home = path.join(CACHE, "config")
  const file = path.join(home, "medusa/config.json")
  if (!existsSync(file)) {
    mkdirSync(path.dirname(file), { recursive: true })
    writeFileSync(`${file}.${process.pid}`, JSON.stringify({ telemetry: { enabled: false } }))
    renameSync(`${file}.${process.pid}`, file)
  }
  return home
}
