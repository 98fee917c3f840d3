import type { MedusaContainer } from "@medusajs/framework/types"
import { Pool } from "pg"
import { migrate } from "../../harness/launcher/database"
import { copyPlainCarts } from "./copied-carts"
import { startDatabaseProxy, type DatabaseProxy } from "./database-proxy"
import { describeWith, type Defer } from "./fixture"
import { startInProcessApp } from "./in-process-app"
import { RecordedEvents } from "./recorded-events"
import {
  createTestDatabase,
  surround,
  type StoreTestOptions,
  type Surroundings,
} from "./surroundings"

interface InProcessOptions extends StoreTestOptions {
  /** Allows `database.cut()`. Every statement then passes through a proxy, which is slower. */
  cuttable?: boolean
  /** The packages of other plugins, whose tables are made first. */
  plugins?: string[]
}

export interface TestStore extends Surroundings {
  container: MedusaContainer
  events: RecordedEvents
  /** The store's connection. `sql` works while it is cut. */
  database: Pick<DatabaseProxy, "cut" | "restore">
}

/**
 * Runs the real store in this process, with a database and a simulator of its own. Use it once in a
 * file. Nothing is reset between tests, because the plugin's workers keep running.
 */
export function describeStore(
  name: string,
  options: InProcessOptions,
  body: (store: TestStore) => void
): void {
  describeWith(name, (defer) => startTestStore(options, defer), body)
}

async function startTestStore(options: InProcessOptions, defer: Defer): Promise<TestStore> {
  const { plugins, pluginOptions } = options
  const databaseUrl = await createTestDatabase(defer)
  if (plugins) await migrate({ databaseUrl, plugins })
  const database = options.cuttable ? await startDatabaseProxy(databaseUrl) : direct(databaseUrl)
  defer(() => database.close())

  const app = await startInProcessApp({ databaseUrl: database.url, plugins, pluginOptions })
  defer(() => app.close())
  defer(() => database.restore())

  const events = new RecordedEvents(app.container)
  const surroundings = await surround({ url: app.url, databaseUrl }, options, defer)
  copyPlainCarts(surroundings.shop, app.container)
  const sql = pooledSql(databaseUrl, defer)
  return { ...surroundings, sql, container: app.container, events, database }
}

function direct(url: string): DatabaseProxy {
  const cut = (): never => {
    throw new Error("Give describeStore the option `cuttable: true`.")
  }
  return { url, cut, restore: () => undefined, close: () => Promise.resolve() }
}

/** Tests poll by SQL, and a connection costs PostgreSQL far more than a statement does. */
function pooledSql(connectionString: string, defer: Defer): Surroundings["sql"] {
  const pool = new Pool({ connectionString, idleTimeoutMillis: 2000 })
  // An idle connection that is lost is replaced.
  pool.on("error", () => undefined)
  defer(() => pool.end())
  return async (text, values) => (await pool.query(text, values)).rows
}
