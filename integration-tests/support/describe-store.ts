import type { MedusaContainer } from "@medusajs/framework/types"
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
  options: StoreTestOptions,
  body: (store: TestStore) => void
): void {
  describeWith(name, (defer) => startTestStore(options, defer), body)
}

async function startTestStore(options: StoreTestOptions, defer: Defer): Promise<TestStore> {
  const databaseUrl = await createTestDatabase(defer)
  const database = await startDatabaseProxy(databaseUrl)
  defer(() => database.close())

  const { pluginOptions } = options
  const app = await startInProcessApp({ databaseUrl: database.url, pluginOptions })
  defer(() => app.close())
  defer(() => database.restore())

  const events = new RecordedEvents(app.container)
  const surroundings = await surround({ url: app.url, databaseUrl }, options, defer)
  return { ...surroundings, container: app.container, events, database }
}
