import path from "node:path"
import {
  createDatabase,
  type Database,
  type DatabaseServer,
  query,
  startDatabaseServer,
} from "../../harness/launcher"
import { makeScratchDirectory } from "../../harness/launcher/paths"
import { type Simulator, startSimulator } from "../../src/simulator"
import { StateFile } from "../../src/simulator/books/state-file"
import { credentialsSchema, defaultConfig } from "../../src/simulator/config"
import type { Sizes } from "../sizes"
import { placeBacklog } from "./backlog"
import { buildStoreWithBaseline } from "./build"
import { adoptLedger, fillLedger, openReferences } from "./ledger"
import { Store, type StoreSettings } from "./store"
import type { Payment } from "./webhooks"

export const STATUS_LATENCY_MS = 100

type Work<Result> = (store: Store) => Promise<Result>

/** Paid at SIBS, unpaid in the store. The warm-up's orders are never timed. */
export interface Backlog {
  warmUp: Payment[]
  payments: Payment[]
}

/** What all measures share: one build, one PostgreSQL, one simulator, and data that is slow to make. */
export class Rig {
  private readonly databases: Database[] = []
  private readonly ledgers = new Map<number, Database>()
  private placed?: Backlog & { template: string }

  private constructor(
    readonly sizes: Sizes,
    readonly simulator: Simulator,
    private readonly server: DatabaseServer,
    private readonly build: string
  ) {}

  static async start(sizes: Sizes): Promise<Rig> {
    const build = await buildStoreWithBaseline()
    const server = await startDatabaseServer({ fsync: true })
    const stateFile = path.join(makeScratchDirectory(), "simulator.jsonl")
    new StateFile(stateFile).rewrite({
      credentials: credentialsSchema.parse(defaultConfig()),
      transactions: openReferences(),
      terminals: [],
      mandates: [],
    })
    const simulator = await startSimulator({ stateFile, statusLatencyMs: STATUS_LATENCY_MS })
    return new Rig(sizes, simulator, server, build)
  }

  /** A new process on a new copy of the seeded database. */
  withStore<Result>(settings: StoreSettings, work: Work<Result>): Promise<Result> {
    return this.onCopyOf(this.server.template, settings, work)
  }

  /** A new process on a new copy of the backlog, which is placed the first time. */
  async withBacklog<Result>(
    settings: StoreSettings,
    work: (store: Store, backlog: Backlog) => Promise<Result>
  ): Promise<Result> {
    const placed = (this.placed ??= await this.place())
    return this.onCopyOf(placed.template, settings, (store) => work(store, placed))
  }

  /** A new process on the ledger of this many notifications, which is filled the first time. */
  async withLedger<Result>(size: number, work: Work<Result>): Promise<Result> {
    const known = this.ledgers.get(size)
    if (known) return this.on(known, {}, work)

    const database = await this.keptDatabase()
    await fillLedger(database.url, size)
    this.ledgers.set(size, database)
    return this.on(database, {}, async (store) => {
      await adoptLedger(store)
      return work(store)
    })
  }

  async databaseVersion(): Promise<string> {
    const [row] = await query<{ server_version: string }>(this.server.url, "show server_version")
    return row?.server_version ?? ""
  }

  async close(): Promise<void> {
    await this.simulator.close()
    for (const database of this.databases) await database.drop()
    await this.server.close()
  }

  private async place(): Promise<Backlog & { template: string }> {
    const { warmUpOrders, backlog } = this.sizes
    const database = await this.keptDatabase()
    // Checkout is slow and keeps to one core, so two processes share it.
    const payments = await this.on(database, {}, (one) =>
      this.on(database, {}, (other) =>
        placeBacklog([one, other], this.simulator, warmUpOrders + backlog)
      )
    )
    return {
      template: new URL(database.url).pathname.slice(1),
      warmUp: payments.slice(0, warmUpOrders),
      payments: payments.slice(warmUpOrders),
    }
  }

  private async keptDatabase(): Promise<Database> {
    const database = await createDatabase(this.server)
    this.databases.push(database)
    return database
  }

  private async onCopyOf<Result>(
    template: string,
    settings: StoreSettings,
    work: Work<Result>
  ): Promise<Result> {
    const database = await createDatabase({ url: this.server.url, template })
    try {
      return await this.on(database, settings, work)
    } finally {
      await database.drop()
    }
  }

  private async on<Result>(
    database: Database,
    settings: StoreSettings,
    work: Work<Result>
  ): Promise<Result> {
    const { build, simulator } = this
    const store = await Store.start({ build, simulator, databaseUrl: database.url }, settings)
    try {
      return await work(store)
    } finally {
      await store.kill()
    }
  }
}
