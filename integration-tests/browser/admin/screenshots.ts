// Usage: node scripts/run.js integration-tests/browser/admin/screenshots.ts [folder [scene…]]
// With a folder, it saves every scene, or those named, there for review.
import { createDatabase, startDatabaseServer, StoreProcess } from "../../../harness/launcher"
import type { Defer } from "../../support/fixture"
import { surround } from "../../support/surroundings"
import { takePictures } from "./pictures"

const [folder, ...names] = process.argv.slice(2)

async function main(defer: Defer): Promise<void> {
  const server = await startDatabaseServer({ fsync: false })
  defer(() => server.close())
  const database = await createDatabase(server)
  defer(() => database.drop())
  const app = await StoreProcess.start({ databaseUrl: database.url, admin: true })
  defer(() => app.stop())
  const store = await surround(
    { url: app.url, databaseUrl: database.url },
    { configure: false },
    defer
  )

  for (const fault of await takePictures(store, folder ? { folder, names } : undefined)) {
    console.error(fault)
    process.exitCode = 1
  }
}

const cleanUps: (() => unknown)[] = []
void main((cleanUp) => cleanUps.unshift(cleanUp)).finally(async () => {
  for (const cleanUp of cleanUps) await cleanUp()
})
