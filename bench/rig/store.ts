import { z } from "@medusajs/framework/zod"
import { Pool, type QueryResultRow } from "pg"
import { bodyOf, HttpClient } from "../../harness/clients/http"
import { StoreProcess } from "../../harness/launcher"
import { waitFor } from "../../harness/wait-for"
import type { Simulator } from "../../src/simulator"
import { STOCK_PROVIDER_ID, WEBHOOK_KEY_VARIABLE } from "../baseline/environment"
import { type Burst, sendBurst } from "./load"
import { paidWebhook, type Payment, ROUTES, type Side, type Webhook } from "./webhooks"

const PATIENCE_MS = 180_000

const usageSchema = z.object({
  statements: z.number(),
  cpuMs: z.number(),
  rssBytes: z.number(),
  peakRssBytes: z.number(),
  heapBytes: z.number(),
})

export type Usage = z.infer<typeof usageSchema>

export interface StoreSettings {
  workerMode?: "shared" | "server"
  /** Has Medusa handle a stock webhook at once, instead of five seconds later. */
  withoutStockDelay?: boolean
}

/** A store process with both webhook paths, and a connection of our own to its database. */
export class Store {
  private constructor(
    private readonly process: StoreProcess,
    private readonly database: Pool,
    private readonly simulator: Simulator
  ) {}

  static async start(
    place: { build: string; databaseUrl: string; simulator: Simulator },
    { workerMode, withoutStockDelay }: StoreSettings
  ): Promise<Store> {
    const { build, databaseUrl, simulator } = place
    const started = await StoreProcess.start({
      build,
      databaseUrl,
      workerMode,
      pluginOptions: { rootUrl: simulator.url, ...simulator.credentials },
      env: {
        [WEBHOOK_KEY_VARIABLE]: simulator.credentials.webhookKey,
        NODE_OPTIONS: `${process.env.NODE_OPTIONS ?? ""} --expose-gc`,
      },
    })
    if (withoutStockDelay) {
      await bodyOf(new HttpClient(started.url).post("/bench/no-stock-delay"), z.unknown())
    }
    const database = new Pool({ connectionString: databaseUrl, max: 1, idleTimeoutMillis: 0 })
    // A lost connection also fails the query in hand, which is where it is reported.
    database.on("error", () => undefined)
    return new Store(started, database, simulator)
  }

  get url(): string {
    return this.process.url
  }

  async sql<Row extends QueryResultRow>(text: string, values?: unknown[]): Promise<Row[]> {
    return (await this.database.query<Row>(text, values)).rows
  }

  /** Waits until a statement gives no row. */
  async untilNone(text: string, values?: unknown[]): Promise<void> {
    const isNone = async (): Promise<boolean> => (await this.sql(text, values)).length === 0
    await waitFor(isNone, { timeoutMs: PATIENCE_MS, what: `no row from: ${text}` })
  }

  /** Waits until the plugin has dealt with every notification, and emitted every event. */
  untilCaughtUp(): Promise<void> {
    return this.untilNone(
      `(select from sibs_notification where due_at is not null and deleted_at is null limit 1)
       union all (select from sibs_movement where due_at is not null and deleted_at is null limit 1)
       union all (select from sibs_announcement limit 1)`
    )
  }

  /** With `collect`, after a full garbage collection. */
  usage({ collect = false } = {}): Promise<Usage> {
    return bodyOf(new HttpClient(this.url).get(`/bench/usage?collect=${collect}`), usageSchema)
  }

  send(route: keyof typeof ROUTES, webhooks: Webhook[], connections?: number): Promise<Burst> {
    return sendBurst(this.url + ROUTES[route], webhooks, connections)
  }

  webhooksFor(side: Side, payments: readonly Payment[]): Webhook[] {
    return payments.map((payment) => paidWebhook(this.simulator.credentials, side, payment))
  }

  /** Gives these orders to one side, so that both can settle copies of the very same orders. */
  async assign(side: Side, payments: readonly Payment[]): Promise<void> {
    if (side === "plugin") return
    await bodyOf(new HttpClient(this.url).post("/bench/ignore-captures"), z.unknown())
    await this.sql("update payment_session set provider_id = $1 where id = any($2)", [
      STOCK_PROVIDER_ID,
      payments.map((payment) => payment.payment_session_id),
    ])
  }

  /** Without grace: what it still has in hand belongs to no measurement. */
  async kill(): Promise<void> {
    await this.process.kill()
    await this.database.end()
  }
}
