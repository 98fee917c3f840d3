import { z } from "@medusajs/framework/zod"
import { Admin } from "../../harness/clients/admin"
import { Shopper } from "../../harness/clients/shopper"
import { createDatabase, query, StoreProcess, type StoreOptions } from "../../harness/launcher"
import { waitFor } from "../../harness/wait-for"
import { startSimulator, type Simulator, type SimulatorOptions } from "../../src/simulator"
import type { Defer } from "./fixture"

export interface StoreTestOptions {
  pluginOptions?: Record<string, unknown>
  /** False leaves the SIBS settings empty. */
  configure?: boolean
  /** Saved together with the simulator's address and credentials. */
  settings?: Record<string, unknown>
  simulator?: SimulatorOptions
}

/** What tests have around a store, whether it runs in their process or in its own. */
export interface Surroundings {
  url: string
  databaseUrl: string
  /** Gives the rows. Parameters are `$1`, `$2`… */
  sql(text: string, values?: unknown[]): Promise<Record<string, unknown>[]>
  admin: Admin
  shop: Shopper
  simulator: Simulator
  waitFor: typeof waitFor
  /** One more real store process on the same database, stopped after the last test. */
  startProcess(options?: Partial<StoreOptions>): Promise<StoreProcess>
}

const serverSchema = z.object({ url: z.string(), template: z.string() })

/** Gives the address of a seeded database that lasts until the last test. */
export async function createTestDatabase(defer: Defer): Promise<string> {
  const server = process.env.TEST_DATABASE_SERVER
  if (!server) throw new Error("Run this file through an npm script, which starts PostgreSQL.")
  const database = await createDatabase(serverSchema.parse(JSON.parse(server)))
  defer(() => database.drop())
  return database.url
}

export async function surround(
  { url, databaseUrl }: Pick<Surroundings, "url" | "databaseUrl">,
  options: StoreTestOptions,
  defer: Defer
): Promise<Surroundings> {
  const webhookUrl = `${url}/webhooks/sibs`
  const simulator = await startSimulator({ webhookUrl, ...options.simulator })
  defer(() => simulator.close())

  const admin = await Admin.logIn(url)
  if (options.configure !== false) await admin.connectSimulator(simulator, options.settings)

  return {
    url,
    databaseUrl,
    sql: (text, values) => query(databaseUrl, text, values),
    admin,
    shop: await Shopper.enter(admin),
    simulator,
    waitFor,
    async startProcess(overrides) {
      const { pluginOptions } = options
      const store = await StoreProcess.start({ databaseUrl, pluginOptions, ...overrides })
      defer(() => store.stop())
      return store
    },
  }
}
