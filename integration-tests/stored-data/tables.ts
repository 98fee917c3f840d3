import { Migrator } from "@medusajs/framework/mikro-orm/migrations"
import { MikroORM } from "@medusajs/framework/mikro-orm/postgresql"
import { readdirSync } from "node:fs"
import path from "node:path"
import { query } from "../../harness/launcher"
import { ROOT } from "../../harness/launcher/paths"
import type { Dump, Row } from "./dump"

const MIGRATIONS = path.join(ROOT, "src/modules/sibs/migrations")

export function listMigrations(): string[] {
  const files = readdirSync(MIGRATIONS).filter((file) => file.endsWith(".ts"))
  return files.map((file) => path.basename(file, ".ts")).sort()
}

async function listTables(url: string): Promise<string[]> {
  const rows = await query(url, "select tablename from pg_tables where tablename ~ '^sibs_'")
  return rows.map(({ tablename }) => tablename).sort()
}

export async function readTables(url: string): Promise<Dump["tables"]> {
  const tables: Dump["tables"] = {}
  for (const table of await listTables(url)) {
    const rows = await query<{ row: Row }>(
      url,
      `select to_json(t) as row from ${table} t order by id`
    )
    tables[table] = rows.map(({ row }) => row)
  }
  return tables
}

export async function dropOurTables(url: string): Promise<void> {
  await query(url, `drop table ${(await listTables(url)).join()} cascade`)
  await query(url, "delete from mikro_orm_migrations where name = any($1)", [listMigrations()])
}

/** Takes our tables back to the dump's release, fills them, and runs the migrations since. */
export async function loadAndMigrate(url: string, { migrations, tables }: Dump): Promise<void> {
  await dropOurTables(url)
  const migrationsList = await Promise.all(
    listMigrations().map(async (name) => ({
      name,
      class: (await import(path.join(MIGRATIONS, name)))[name],
    }))
  )
  const orm = await MikroORM.init({
    clientUrl: url,
    discovery: { warnWhenNoEntities: false },
    extensions: [Migrator],
    migrations: { migrationsList, snapshot: false, silent: true },
  })
  try {
    await orm.getMigrator().up(migrations)
    for (const [table, rows] of Object.entries(tables)) await insert(url, table, rows)
    await orm.getMigrator().up()
  } finally {
    await orm.close()
  }
}

async function insert(url: string, table: string, rows: Row[]): Promise<void> {
  if (rows.length === 0) return
  const columns = Object.keys(rows[0]).map((name) => `"${name}"`)
  const source = `json_populate_recordset(null::${table}, $1)`
  await query(url, `insert into ${table} (${columns}) select ${columns} from ${source}`, [
    JSON.stringify(rows),
  ])
}
