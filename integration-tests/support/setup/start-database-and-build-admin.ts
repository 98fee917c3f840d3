import { buildStore } from "../../../harness/launcher"
import startDatabase from "./start-database"

export default async function startDatabaseAndBuildAdmin(): Promise<void> {
  process.env.TEST_STORE_BUILD = await buildStore({ admin: true })
  await startDatabase()
}
