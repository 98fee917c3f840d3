import { startDatabaseServer, type DatabaseServer } from "../../../harness/launcher"

declare global {
  var testDatabaseServer: DatabaseServer | undefined
}

/** One server for the whole run; each file copies a database of its own on it. */
export default async function startDatabase(): Promise<void> {
  const server = (globalThis.testDatabaseServer ??= await startDatabaseServer({ fsync: false }))
  process.env.TEST_DATABASE_SERVER = JSON.stringify({ url: server.url, template: server.template })
}
