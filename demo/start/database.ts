import { cpSync, existsSync, mkdtempSync, realpathSync, renameSync, symlinkSync } from "node:fs"
import { buildCluster, EMBEDDED_DATABASE, prepareDatabase } from "../../harness/launcher/database"
import { remove } from "../../harness/launcher/paths"
import { Postgres } from "../../harness/launcher/postgres"
import { postgresCanEnter } from "../../harness/launcher/postgres-host"
import { query, urlOfDatabase } from "../../harness/launcher/sql"
import { DEMO_DIRECTORY, demoFile } from "./files"

export interface DemoDatabase {
  url: string
  postgres?: Postgres
}

/** The database in `DATABASE_URL`, or else an embedded one that is kept in `.demo`. */
export async function startDemoDatabase(): Promise<DemoDatabase> {
  const given = process.env.DATABASE_URL
  const database = given ? await reach(given) : await startEmbedded()
  await prepareDatabase(database.url)
  return database
}

async function reach(url: string): Promise<DemoDatabase> {
  await query(url, "select 1").catch((cause: NodeJS.ErrnoException) => {
    const reason = cause.message || cause.code
    throw new Error(`Cannot use the database in DATABASE_URL: ${reason}`, { cause })
  })
  return { url }
}

async function startEmbedded(): Promise<DemoDatabase> {
  const data = demoFile("postgres")
  if (!existsSync(data)) await createDataDirectory(data)
  const postgres = await Postgres.start({
    dataDirectory: realpathSync(data),
    logFile: demoFile("postgres.log"),
  })
  return { url: urlOfDatabase(postgres.url, EMBEDDED_DATABASE), postgres }
}

/** Appears whole or not at all, so that an interrupted first start leaves no broken database. */
async function createDataDirectory(data: string): Promise<void> {
  const cluster = await buildCluster()
  remove(data)
  if (postgresCanEnter(DEMO_DIRECTORY)) {
    remove(`${data}.draft`)
    cpSync(cluster, `${data}.draft`, { recursive: true })
    renameSync(`${data}.draft`, data)
  } else {
    // Unlike /tmp, this outlasts a reboot.
    const elsewhere = mkdtempSync("/var/tmp/sibs-demo-")
    cpSync(cluster, elsewhere, { recursive: true })
    symlinkSync(elsewhere, data)
  }
}
