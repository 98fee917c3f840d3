import { cpSync, existsSync, mkdirSync, readdirSync, writeFileSync } from "node:fs"
import path from "node:path"
import { run, type Command } from "../../harness/launcher/child"
import { storeEnv } from "../../harness/launcher/medusa"
import { remove, ROOT } from "../../harness/launcher/paths"
import { despiteNetworkFaults } from "../../scripts/flaky-network"
import { replaced } from "./readme"

const PROJECT_CONFIG = `projectConfig: {
    databaseUrl: process.env.DATABASE_URL,
    http: { jwtSecret: "test", cookieSecret: "test", storeCors: "", adminCors: "", authCors: "" },
    cookieOptions: { secure: false, sameSite: "lax" },
  },`
/** No test uses it, so it calls nobody. */
const OTHER_PROVIDER = `{ resolve: "@medusajs/medusa/payment-stripe", id: "stripe", options: { apiKey: "unused" } },`

/** As in Medusa's starter. */
const TSCONFIG = {
  compilerOptions: {
    target: "ES2021",
    module: "Node16",
    moduleResolution: "Node16",
    esModuleInterop: true,
    skipLibCheck: true,
    strictNullChecks: true,
    outDir: "./.medusa/server",
    rootDir: "./",
  },
  "ts-node": { swc: true },
  include: ["*.ts", "src"],
}

/** Fails the store's build unless each export has its types, with its own Medusa. */
const TYPED_USE = `
import provider from "medusa-payment-sibs/providers/sibs"
import { startSimulator } from "medusa-payment-sibs/simulator"
import type { SibsPluginOptions } from "medusa-payment-sibs/types"
import { checkSibsTransactionWorkflow } from "medusa-payment-sibs/workflows"

// @ts-expect-error
export const options: SibsPluginOptions = { capture: "never" }
// @ts-expect-error
export const simulate = () => startSimulator({ port: "any" })
// @ts-expect-error
export const check = () => checkSibsTransactionWorkflow().run({ input: { id: 1 } })
// @ts-expect-error
export const services: string = provider.services
`

/** A Medusa project outside this one, which knows the plugin only as a package. */
export class BareStore {
  constructor(readonly directory: string) {}

  get plugin(): string {
    return this.path("node_modules/medusa-payment-sibs")
  }

  path(file: string): string {
    return path.join(this.directory, file)
  }

  async installMedusa(version: string): Promise<void> {
    mkdirSync(this.directory, { recursive: true })
    if (readdirSync(this.directory).length > 0 && !existsSync(this.path(".bare-store"))) {
      throw new Error(`${this.directory} is neither empty nor the store of an earlier run.`)
    }
    writeFileSync(this.path(".bare-store"), "")
    remove(this.plugin)

    const medusa = ["admin-sdk", "cli", "framework", "medusa"]
    const manifest = {
      name: "bare-store",
      private: true,
      dependencies: Object.fromEntries(medusa.map((name) => [`@medusajs/${name}`, version])),
      devDependencies: {
        "@swc/core": "^1.7.28",
        "@types/node": "^22.0.0",
        "ts-node": "^10.9.2",
        typescript: "~5.9.0",
      },
    }
    writeFileSync(this.path("package.json"), JSON.stringify(manifest, null, 2))
    await this.sh("npm install")
  }

  writeSources(config: string, databaseUrl: string): void {
    // With no line break at its end, as some editors leave it.
    writeFileSync(this.path(".env"), `DATABASE_URL=${databaseUrl}`)
    writeFileSync(this.path("medusa-config.ts"), config)
    writeFileSync(this.path("tsconfig.json"), JSON.stringify(TSCONFIG))
    cpSync(path.join(ROOT, "demo/store"), this.path("src/scripts"), { recursive: true })
    writeFileSync(this.path("src/scripts/typed-use.ts"), TYPED_USE)
  }

  /** Fills the README's two gaps, and keeps the store on this machine. */
  completeConfig(config: string): string {
    const changes = [
      ["// ...your projectConfig", PROJECT_CONFIG],
      ["// ...your other payment providers", OTHER_PROVIDER],
      ["encryptionKey:", 'allowedHosts: ["127.0.0.1"], encryptionKey:'],
    ]
    // Newer stores get this plugin unasked, and it fetches announcements for the dashboard.
    if (existsSync(this.path("node_modules/@medusajs/cloud"))) {
      const disabled = '{ resolve: "@medusajs/cloud", options: { disabled: true } },'
      changes.push(["plugins: [", `plugins: [\n${disabled}`])
    }
    return changes.reduce((text, [part, replacement]) => replaced(text, part, replacement), config)
  }

  /** Runs lines as a user would type them in the store's folder. */
  async sh(script: string): Promise<void> {
    const started = Date.now()
    await despiteNetworkFaults(() => run(this.command(script.trim(), "sh", ["-ec", script])))
    const seconds = Math.round((Date.now() - started) / 1000)
    process.stderr.write(`${seconds} s: ${script.trim().replaceAll("\n", "; ")}\n`)
  }

  command(name: string, file: string, args: string[]): Command {
    const { MEDUSA_DISABLE_TELEMETRY, XDG_CONFIG_HOME } = storeEnv({})
    const env = {
      MEDUSA_DISABLE_TELEMETRY,
      XDG_CONFIG_HOME,
      NODE_ENV: "development",
      LOG_LEVEL: "info",
      npm_config_prefer_offline: "true",
      npm_config_audit: "false",
      npm_config_fund: "false",
      // A program that the store lacks must fail, and not be fetched by its name.
      npm_config_yes: "false",
    }
    // These would win over the store's .env file.
    const unset = ["-u", "DATABASE_URL", "-u", "SIBS_ENCRYPTION_KEY"]
    return { name, file: "env", args: [...unset, file, ...args], cwd: this.directory, env }
  }
}
