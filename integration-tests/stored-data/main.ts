// Makes the stored-data fixture of this version. A released version's file must never change.
import { randomBytes } from "node:crypto"
import { readFileSync, writeFileSync } from "node:fs"
import path from "node:path"
import {
  createDatabase,
  startDatabaseServer,
  stopAllChildren,
  StoreProcess,
} from "../../harness/launcher"
import { makeScratchDirectory } from "../../harness/launcher/paths"
import { version } from "../../package.json"
import * as vocabulary from "../../src/domain/shared/vocabulary"
import type { Defer } from "../support/fixture"
import { surround } from "../support/surroundings"
import { medusaSideOf, type Dump } from "./dump"
import { playLaterScenes } from "./later-scenes"
import { playScenes } from "./scenes"
import { listMigrations, readTables } from "./tables"

/** These depend on rows of Medusa's, or on a mode, that a restored store does not have. */
const UNPLAYED = ["credit_held", "hold_released", "unknown_record", "test_money"]

const STATES = [
  ["sibs_transaction", "state", vocabulary.ATTEMPT_STATES],
  ["sibs_payment_request", "state", vocabulary.REQUEST_STATES],
  ["sibs_notification", "status", vocabulary.NOTIFICATION_STATUSES],
  ["sibs_operation", "state", vocabulary.OPERATION_STATES],
  ["sibs_operation", "kind", vocabulary.OPERATION_KINDS],
  ["sibs_problem", "status", ["open", "resolved"]],
  ["sibs_problem", "kind", vocabulary.PROBLEM_KINDS.filter((kind) => !UNPLAYED.includes(kind))],
  ["sibs_payment_method", "status", ["active"]],
  ["sibs_lookup_entry", "subject", ["payment"]],
  ["sibs_announcement", "name", ["sibs.payment.paid"]],
] as const

const newKey = () => randomBytes(32).toString("base64")

async function makeDump(defer: Defer): Promise<Dump> {
  const server = await startDatabaseServer({ fsync: false })
  defer(() => server.close())
  const { url: databaseUrl, drop } = await createDatabase(server)
  defer(drop)

  const pluginOptions = { encryptionKey: newKey() }
  const web = await StoreProcess.start({ databaseUrl, pluginOptions, workerMode: "server" })
  defer(() => web.stop())
  const stateFile = path.join(makeScratchDirectory(), "simulator.jsonl")
  const previousWebhookKey = newKey()
  const options = {
    pluginOptions,
    simulator: { stateFile },
    // The real ones replace these, which leaves an earlier account and an earlier key.
    settings: { terminal_id: "1", webhook_key: previousWebhookKey, retry_window_minutes: 45 },
  }
  const store = await surround({ url: web.url, databaseUrl }, options, defer)
  await store.admin.connectSimulator(store.simulator)

  const sales: Dump["sales"] = {}
  const worker = await store.startProcess()
  const played = { ...(await playLaterScenes(store)), ...(await playScenes(store, worker)) }
  for (const [name, sale] of Object.entries(played)) {
    sales[name] = { id: sale.id, ...(await medusaSideOf(store, sale)) }
  }
  await web.stop()

  const { url, credentials } = store.simulator
  const lines = readFileSync(stateFile, "utf8").trim().split("\n")
  const entries = lines.map((line) => JSON.parse(line))
  const latest = new Map(entries.map((entry) => [(entry.transaction ?? entry.mandate)?.id, entry]))
  const journal = [...latest.values()]
  return {
    madeAt: new Date().toISOString(),
    ...pluginOptions,
    migrations: listMigrations(),
    tables: await readTables(databaseUrl),
    sales,
    simulator: { url, credentials, previousWebhookKey, journal },
  }
}

function missingStates({ tables }: Dump): string[] {
  return STATES.flatMap(([table, column, states]) =>
    states
      .filter((state) => !tables[table].some((row) => row[column] === state))
      .map((state) => `${table} ${state}`)
  )
}

async function main(): Promise<void> {
  const cleanUps: Array<() => unknown> = []
  try {
    const dump = await makeDump((cleanUp) => cleanUps.unshift(cleanUp))
    const missing = missingStates(dump)
    if (missing.length > 0) throw new Error(`No scene left a row in: ${missing.join(", ")}.`)
    // One row a line.
    const text = JSON.stringify(dump).replace(/(?<=[[,])(?={"(id|transaction)":)/g, "\n")
    writeFileSync(path.join(__dirname, "releases", `${version}.json`), `${text}\n`)
  } finally {
    for (const cleanUp of cleanUps) await cleanUp()
    await stopAllChildren()
  }
}

void main()
