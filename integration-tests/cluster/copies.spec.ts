import { knex } from "@medusajs/framework/mikro-orm/knex"
import path from "node:path"
import { query } from "../../harness/launcher"
import { whyLiveCallsBlocked } from "../../src/domain/accounts/copies"
import { loadConfig } from "../../src/modules/sibs/settings/config"
import { readOptions } from "../../src/modules/sibs/settings/options"
import { saveIdentity, saveAccount, type Storage } from "../../src/modules/sibs/settings/save"
import { Vault } from "../../src/modules/sibs/settings/vault"
import { listMigrations } from "../stored-data/tables"
import { type Defer, describeWith } from "../support/fixture"
import { makeFolder, runProgram, SystemPostgres } from "./copies/system-postgres"

const LIVE = { root_url: "https://spg.invalid/api/v2", terminal_id: "1", bearer_token: "token" }

/** As `shop`, who owns the database and is no superuser. */
async function createDatabase(server: SystemPostgres, name: string, template = "template1") {
  await query(server.url, `create database ${name} owner shop template ${template}`)
  return urlOf(server, name)
}

const urlOf = (server: SystemPostgres, name: string) =>
  `postgres://shop@${new URL(server.url).host}/${name}`

async function startServer(defer: Defer) {
  const server = await SystemPostgres.start(defer)
  await query(server.url, "create role shop login")
  return server
}

async function migrate(url: string) {
  for (const name of listMigrations()) {
    const migration = new (await import(`../../src/modules/sibs/migrations/${name}`))[name]()
    await migration.up()
    await query(url, migration.getQueries().join("\n"))
  }
}

async function inStore<Result>(url: string, work: (storage: Storage) => Promise<Result>) {
  const db = knex({ client: "pg", connection: url })
  const options = readOptions()
  return work({ db, options, vault: new Vault(options.encryptionKeys) }).finally(() => db.destroy())
}

const heldBackIn = (url: string) =>
  inStore(url, async ({ db, options, vault }) => {
    const config = await loadConfig(db, options, vault)
    return whyLiveCallsBlocked(config, config.allCredentials[0].id)
  })
const confirm = (url: string) =>
  inStore(url, (storage) => saveIdentity(storage, { identity: "original" }))

async function startLiveStore(defer: Defer) {
  const server = await startServer(defer)
  const url = await createDatabase(server, "live")
  await migrate(url)
  await inStore(url, (storage) => saveAccount(storage, "default", LIVE))

  const file = path.join(makeFolder(defer), "live.dump")
  async function restore(from: string, to: string) {
    await runProgram("pg_dump", "--format=custom", "--file", file, from)
    await runProgram("pg_restore", "--clean", "--if-exists", "--dbname", to, file)
    return to
  }
  return { server, url, restore, defer }
}

describeWith("A live account's database", startLiveStore, (live) => {
  const NOTICED = expect.stringContaining("copied, restored or moved")

  it("is known as a copy once it is cloned, until an admin confirms it", async () => {
    const clone = await createDatabase(live.server, "clone", "live")
    expect(await heldBackIn(clone)).toEqual(NOTICED)

    await inStore(clone, (storage) => saveAccount(storage, "default", { ...LIVE, mode: "test" }))
    expect(await heldBackIn(clone)).toEqual(NOTICED)

    await confirm(clone)
    expect(await heldBackIn(clone)).toBeNull()
    expect(await heldBackIn(live.url)).toBeNull()
  })

  it("is noticed when a dump is restored, beside it or over it", async () => {
    const restored = await live.restore(live.url, await createDatabase(live.server, "restored"))
    expect(await heldBackIn(restored)).toEqual(NOTICED)

    await confirm(restored)
    expect(await heldBackIn(await live.restore(restored, restored))).toEqual(NOTICED)
  })

  it("is told from its dump on another server, even where every OID is the same", async () => {
    const onNewServer = async (from: string) =>
      live.restore(from, await createDatabase(await startServer(live.defer), "live"))
    const oids = (url: string) =>
      query(url, "select oid, 'sibs_account'::regclass::oid t from pg_database order by oid")

    const moved = await onNewServer(live.url)
    await confirm(moved)
    const staging = await onNewServer(moved)

    expect(await oids(staging)).toEqual(await oids(moved))
    expect(await heldBackIn(staging)).toEqual(NOTICED)
  })

  it("is still itself after maintenance, a restart and a failover", async () => {
    await query(live.url, "vacuum full sibs_account")
    await live.server.restart()
    const standby = await SystemPostgres.start(live.defer, live.server)
    await query(standby.url, "select pg_promote()")

    expect(await heldBackIn(urlOf(standby, "live"))).toBeNull()
  })

  it("is told from a copy where its role may not read the cluster's id", async () => {
    const asSuperuser = live.url.replace("shop@", "postgres@")
    await query(asSuperuser, "revoke execute on function pg_control_system from public")

    expect(await heldBackIn(live.url)).toBeNull()
    expect(await heldBackIn(await createDatabase(live.server, "managed", "live"))).toEqual(NOTICED)
  })
})
