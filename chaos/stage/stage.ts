import path from "node:path"
import { Pool, type QueryResultRow } from "pg"
import { Admin } from "../../harness/clients/admin"
import { Postgres, Redis, StoreProcess } from "../../harness/launcher"
import { buildCluster, EMBEDDED_DATABASE } from "../../harness/launcher/database"
import { urlOfDatabase } from "../../harness/launcher/sql"
import { startSimulator, type Simulator } from "../../src/simulator"
import { startBalancer } from "./balancer"
import { type Goods, stockGoods } from "./goods"
import { type Sql, Time } from "./time"

const MODES = { single: ["shared"], cluster: ["server", "server", "worker", "worker"] } as const
const SHIFT_CLOCK = path.join(__dirname, "shift-clock.js")

/** Of references and links. The store first comes to rest while they stand, and then after them. */
export const LONG_LIFETIME_HOURS = 12

export type Shape = keyof typeof MODES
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
  goods: Goods
  time: Time
  sql: Sql
  isUp(): boolean
  close(): Promise<void>
}

export interface Setting {
  shape: Shape
  /** From `buildWithProbes`. */
  build: string
  logs: string
  /** How far each process's clock is ahead of PostgreSQL's. */
  skewsMs?: number[]
}

export async function setStage({ shape, build, logs, skewsMs = [] }: Setting): Promise<Stage> {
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
      const env = { ...envOf(skewsMs[index]), CHAOS_MEMBER: name }
      const config = { databaseUrl, redisUrl: redis?.url, workerMode: mode, build, logFile, env }
      return { name, mode, process: await StoreProcess.start(config) }
    })
  )
  const servers = (): string[] =>
    members.flatMap(({ mode, process }) =>
      mode !== "worker" && process.isRunning && !starting.has(process) ? [process.url] : []
    )
  const balancer = await startBalancer(servers)

  const simulator = await startSimulator({
    webhookUrl: `${balancer.url}/webhooks/sibs`,
    resendIntervalMs: 3000,
    maxResends: 200,
  })
  const admin = await Admin.logIn(balancer.url)
  await admin.connectSimulator(simulator, {
    reference_lifetime_hours: LONG_LIFETIME_HOURS,
    link_lifetime_hours: LONG_LIFETIME_HOURS,
    mbway_mandates: true,
  })

  const pool = new Pool({ connectionString: databaseUrl, max: 4 })
  // A lost connection also fails the query in hand, which is where it is reported.
  pool.on("error", () => undefined).on("connect", (client) => client.on("error", () => undefined))
  const sql: Sql = async <Row extends QueryResultRow>(text: string, values?: unknown[]) =>
    (await pool.query<Row>(text, values)).rows ?? []
  await sql(`create table chaos_trap (cart_id text, step text, fate text, not_undone text, sprung_in text);
             create table chaos_milestone (order_id text, name text)`)

  return {
    postgres,
    redis,
    members,
    simulator,
    admin,
    goods: await stockGoods(admin, simulator),
    time: await Time.of(sql),
    sql,
    isUp: () => servers().length > 0 && postgres.isRunning,
    async close() {
      balancer.close()
      await Promise.all(members.map(({ process }) => process.kill()))
      await Promise.all([simulator.close(), pool.end(), redis?.close()])
      await postgres.close()
    },
  }
}

function envOf(skewMs = 0): Record<string, string> {
  // A store makes much short-lived garbage, and collecting it less often shortens a run.
  const heap = "--max-semi-space-size=64"
  if (skewMs === 0) return { NODE_OPTIONS: heap }
  return { NODE_OPTIONS: `${heap} --require "${SHIFT_CLOCK}"`, CLOCK_SHIFT_MS: String(skewMs) }
}

const starting = new WeakSet<StoreProcess>()

/** Starts a process again. The load balancer sends it nothing until it is ready. */
export async function revive({ process }: Member): Promise<void> {
  starting.add(process)
  await process.start()
  starting.delete(process)
}
