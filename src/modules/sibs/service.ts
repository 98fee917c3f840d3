import type {
  ConfigModule,
  IEventBusModuleService,
  InternalModuleDeclaration,
  Logger,
} from "@medusajs/framework/types"
import { ContainerRegistrationKeys, MedusaService, Modules } from "@medusajs/framework/utils"

import { messageOf } from "../../domain/text"
import { SECOND } from "../../domain/time"
import type { SibsPluginOptions } from "../../types/settings"
import { Inbox } from "./inbox/inbox"
import type { Db } from "./ledger/rows"
import * as models from "./models"
import { hasProvider, PROVIDER_MISSING } from "./registration"
import { Gateway } from "./runtime/gateway"
import { Signals } from "./runtime/signals"
import { Waker } from "./runtime/waker"
import { type Lane, Workers } from "./runtime/workers"
import { readOptions } from "./settings/options"
import { Settings } from "./settings/settings"

const HEARTBEAT_MS = 10 * SECOND

type Dependencies = {
  [ContainerRegistrationKeys.PG_CONNECTION]: Db
  [ContainerRegistrationKeys.LOGGER]: Logger
  [ContainerRegistrationKeys.CONFIG_MODULE]: ConfigModule
  [Modules.EVENT_BUS]: IEventBusModuleService
}

/**
 * Holds what a process has one of. The tables are written by plain functions, in SQL: leases,
 * conditional updates and group commits are beyond the generated methods.
 */
export class SibsModuleService extends MedusaService({ ...models }) {
  readonly db: Db
  readonly logger: Logger
  readonly signals: Signals
  readonly settings: Settings
  readonly gateway: Gateway
  readonly inbox: Inbox
  readonly waker: Waker
  private readonly workers: Workers
  private readonly isWorker: boolean
  private readonly hasProvider: boolean
  private lastHeartbeat = 0

  constructor(
    dependencies: Dependencies,
    options?: SibsPluginOptions,
    declaration?: InternalModuleDeclaration
  ) {
    super(dependencies, options, declaration)
    const config = dependencies[ContainerRegistrationKeys.CONFIG_MODULE]
    const { admin, projectConfig } = config
    const backendUrl = admin.backendUrl?.match(/^(https?:\/\/.+?)\/*$/)?.[1] ?? null

    this.db = dependencies[ContainerRegistrationKeys.PG_CONNECTION]
    this.logger = dependencies[ContainerRegistrationKeys.LOGGER]
    this.isWorker = projectConfig.workerMode !== "server"
    this.hasProvider = hasProvider(config)
    this.signals = new Signals(this.db)
    this.settings = new Settings(this.db, readOptions(options), this.signals, backendUrl)
    this.gateway = new Gateway(this.settings, this.signals)
    this.inbox = new Inbox(this.db, this.signals)
    this.waker = new Waker(() => dependencies[Modules.EVENT_BUS], this.logger)
    this.workers = new Workers(this.db, this.logger, this.inbox)
  }

  readonly __hooks = {
    onApplicationStart: async (): Promise<void> => {
      if (this.isWorker) this.waker.expectTick()
      if (!this.hasProvider) this.logger.warn(`[sibs] ${PROVIDER_MISSING}`)
      // The rest of the store must still start, and checkout and health repeat the cause.
      await this.settings
        .adoptOptions()
        .catch((error: unknown) => this.logger.error(`[sibs] ${messageOf(error)}`))
    },
    onApplicationPrepareShutdown: async (): Promise<void> => {
      await this.workers.stop()
      this.waker.stop()
      await this.signals.flush()
    },
  }

  /** In a workflow step a proxy wraps each function of a module, which strips `db` of its methods. */
  unwrapped(): this {
    return this
  }

  /** Sets this process to work on whatever is due, and returns at once. */
  work(lanes: readonly Lane[]): void {
    if (!this.isWorker) return
    if (Date.now() - this.lastHeartbeat >= HEARTBEAT_MS) {
      this.lastHeartbeat = Date.now()
      this.signals.count("worker")
    }
    this.workers.sweep(lanes)
  }
}
