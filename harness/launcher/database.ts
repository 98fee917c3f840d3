import { randomBytes } from "node:crypto"
import { cpSync } from "node:fs"
import type { StoreConfig } from "../../demo/store/config"
import { buildStore } from "./build"
import { cached, hashSources, listSources } from "./cache"
import { run } from "./child"
import { medusaCommand } from "./medusa"
import { Postgres } from "./postgres"
import { query, urlOfDatabase, withClient } from "./sql"

/** A PostgreSQL with a migrated and seeded database, from which others are copied in a moment. */
export interface DatabaseServer {
  url: string
  template: string
  /** Absent when `DATABASE_URL` names the server. */
  postgres?: Postgres
  close(): Promise<void>
}

export interface Database {
  url: string
  drop(): Promise<void>
}

/** The seeded database of an embedded cluster. */
export const EMBEDDED_DATABASE = "medusa"

function schemaHash(): string {
  return hashSources(
    listSources("medusa-config.ts", "demo/store", "src/links", "src/modules/sibs/migrations")
  )
}

/** Migrates and seeds, unless that was done with the same migrations and seed. */
export async function prepareDatabase(databaseUrl: string): Promise<void> {
  const hash = schemaHash()
  await query(databaseUrl, "create table if not exists demo_preparation (hash text)")
  const done = await query(databaseUrl, "select from demo_preparation where hash = $1", [hash])
  if (done.length > 0) return

  await migrate({ databaseUrl })
  const seed = ["exec", "demo/store/seed.js"]
  await run(medusaCommand("The seed", await buildStore(), seed, { databaseUrl }))
  await query(databaseUrl, "insert into demo_preparation values ($1)", [hash])
}

export async function migrate(config: StoreConfig): Promise<void> {
  // The scripts only repair data of older Medusa versions, and the store defines no search index.
  const args = ["db:migrate", "--execute-safe-links", "--skip-scripts", "--skip-search"]
  await run(medusaCommand("The migration", await buildStore(), args, config))
}

/** Gives the folder of a stopped cluster that holds `EMBEDDED_DATABASE`. */
export function buildCluster(): Promise<string> {
  return cached("postgres", schemaHash, async (directory) => {
    const postgres = await Postgres.start({ fsync: false })
    try {
      await query(postgres.url, `create database ${EMBEDDED_DATABASE}`)
      await prepareDatabase(urlOfDatabase(postgres.url, EMBEDDED_DATABASE))
      await postgres.stop()
      cpSync(postgres.dataDirectory, directory, { recursive: true })
    } finally {
      await postgres.close()
    }
  })
}

/** The server that `DATABASE_URL` names, whose own database is left alone; else an embedded one. */
export async function startDatabaseServer({ fsync = true } = {}): Promise<DatabaseServer> {
  const url = process.env.DATABASE_URL
  if (url) return { url, template: await prepareTemplate(url), close: () => Promise.resolve() }

  const postgres = await Postgres.start({ copyOf: await buildCluster(), fsync })
  return { url: postgres.url, template: EMBEDDED_DATABASE, postgres, close: () => postgres.close() }
}

/** A new copy of the seeded store. */
export async function createDatabase({
  url,
  template,
}: Pick<DatabaseServer, "url" | "template">): Promise<Database> {
  const name = `sibs_test_${randomBytes(6).toString("hex")}`
  await query(url, `create database ${name} template ${template}`)
  return {
    url: urlOfDatabase(url, name),
    drop: async () => void (await query(url, `drop database if exists ${name} with (force)`)),
  }
}

function prepareTemplate(serverUrl: string): Promise<string> {
  const name = `sibs_template_${schemaHash()}`
  return withClient(serverUrl, async (client) => {
    // Held until this connection ends, so that simultaneous runs take turns.
    await client.query("select pg_advisory_lock(hashtext($1))", [name])
    const found = await client.query("select from pg_database where datname = $1", [name])
    if (found.rowCount) return name

    const draft = `${name}_draft`
    await client.query(`drop database if exists ${draft} with (force)`)
    await client.query(`create database ${draft}`)
    await prepareDatabase(urlOfDatabase(serverUrl, draft))
    await client.query(`alter database ${draft} rename to ${name}`)
    return name
  })
}
