import path from "node:path"
import { Pool, type QueryResultRow } from "pg"
import { Admin } from "../../demo/clients/admin"
import { Shopper } from "../../demo/clients/shopper"
import { Postgres, Redis, StoreProcess } from "../../demo/launcher"
import { buildCluster, EMBEDDED_DATABASE } from "../../demo/launcher/database"
import { urlOfDatabase } from "../../demo/launcher/sql"
import { startSimulator, type Simulator } from "../../src/simulator"
import type { Options } from "../options"
import { startBalancer } from "./balancer"

/** Of a push, a card form and a reference. Short, so that the unpaid ones end within a run. */
const LIFETIME_MS = 27_000
const RETRY_WINDOW_MS = 15_000

const MODES = { single: ["shared"], cluster: ["server", "server", "worker", "worker"] } as const

export interface Member {
  name: string
  mode: "shared" | "server" | "worker"
  process: StoreProcess
}

/** The store as deployed, behind a load balancer, with the SIBS that it talks to. */
export interface Stage {
  postgres: Postgres
  redis?: Redis
  members: Member[]
  simulator: Simulator
  admin: Admin
  shop: Shopper
  sql: <Row extends QueryResultRow>(text: string, values?: unknown[]) => Promise<Row[]>
  close(): Promise<void>
}

export async function setStage(
  shape: Options["shape"],
  { build, logs }: { build: string; logs: string }
): Promise<Stage> {
  // Never the server of DATABASE_URL, since this one gets crashed.
  const postgres = await Postgres.start({
    copyOf: await buildCluster(),
    logFile: path.join(logs, "postgres.log"),
    fsync: false,
  })
  const databaseUrl = urlOfDatabase(postgres.url, EMBEDDED_DATABASE)
  const redis = shape === "cluster" ? await Redis.start() : undefined

  const members = await Promise.all(
    MODES[shape].map(async (mode, index) => {
      const name = `${mode}-${(index % 2) + 1}`
      const logFile = path.join(logs, `${name}.log`)
      const config = { databaseUrl, redisUrl: redis?.url, workerMode: mode, build, logFile }
      return { name, mode, process: await StoreProcess.start(config) }
    })
  )
  const balancer = await startBalancer(() =>
    members.flatMap(({ mode, process }) =>
      mode !== "worker" && process.isRunning && !starting.has(process) ? [process.url] : []
    )
  )

  const simulator = await startSimulator({
    webhookUrl: `${balancer.url}/webhooks/sibs`,
    resendIntervalMs: 3000,
    maxResends: 200,
    pushLifetimeMs: LIFETIME_MS,
    checkoutLifetimeMs: LIFETIME_MS,
  })
  const admin = await Admin.logIn(balancer.url)
  await admin.connectSimulator(simulator, {
    reference_lifetime_hours: LIFETIME_MS / 3_600_000,
    retry_window_minutes: RETRY_WINDOW_MS / 60_000,
  })

  const pool = new Pool({ connectionString: databaseUrl, max: 4 })
  // A lost connection also fails the query in hand, which is where it is reported.
  pool.on("error", () => undefined).on("connect", (client) => client.on("error", () => undefined))

  return {
    postgres,
    redis,
    members,
    simulator,
    admin,
    shop: await Shopper.enter(admin),
    sql: async <Row extends QueryResultRow>(text: string, values?: unknown[]) =>
      (await pool.query<Row>(text, values)).rows,
    async close() {
      balancer.close()
      await Promise.all(members.map(({ process }) => process.kill()))
      await Promise.all([simulator.close(), pool.end(), redis?.close()])
      await postgres.close()
    },
  }
}

const starting = new WeakSet<StoreProcess>()

/** Starts a process again. The load balancer sends it nothing until it is ready. */
export async function revive({ process }: Member): Promise<void> {
  starting.add(process)
  await process.start()
  starting.delete(process)
}
