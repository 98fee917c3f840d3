import type {
  ConfigModule,
  IEventBusModuleService,
  InternalModuleDeclaration,
  Logger,
} from "@medusajs/framework/types"
import { ContainerRegistrationKeys, MedusaService, Modules } from "@medusajs/framework/utils"

import type { SibsPluginOptions } from "../../domain/accounts/settings"
import { messageOf } from "../../domain/shared/text"
import { SECOND } from "../../domain/shared/time"
import { bindFirst, type Bound } from "../../utils/bind"
import { timeIdsBy } from "./db/ids"
import type { Db } from "./db/rows"
import { wakeBy } from "./db/wakes"
import * as attempts from "./ledger/attempts"
import * as cartCopies from "./ledger/cart-copies"
import * as charges from "./ledger/charges"
import * as emails from "./ledger/emails"
import * as erasure from "./ledger/erasure"
import * as idempotencyKeys from "./ledger/idempotency-keys"
import * as lookups from "./ledger/lookups"
import * as movements from "./ledger/movements"
import * as notifications from "./ledger/notifications"
import * as operations from "./ledger/operations"
import * as outbox from "./ledger/outbox"
import * as outsideOperations from "./ledger/outside-operations"
import * as problems from "./ledger/problems"
import * as promotionReverts from "./ledger/promotion-reverts"
import * as requests from "./ledger/requests"
import * as retention from "./ledger/retention"
import * as revisions from "./ledger/revisions"
import * as savedMethods from "./ledger/saved-methods"
import * as settlements from "./ledger/settlements"
import * as starts from "./ledger/starts"
import * as models from "./models"
import { hasProvider, PROVIDER_MISSING } from "./registration"
import * as reports from "./reports"
import { Clock } from "./runtime/clock"
import { Counters } from "./runtime/counters"
import { Inbox } from "./runtime/inbox"
import { lanesOf, type Work } from "./runtime/lanes"
import { skewReporter } from "./runtime/skew"
import { Waker } from "./runtime/waker"
import { Watcher } from "./runtime/watcher"
import { Workers } from "./runtime/workers"
import { readOptions } from "./settings/options"
import { Settings } from "./settings/settings"
import { Vault } from "./settings/vault"

const HEARTBEAT_MS = 10 * SECOND

type Dependencies = {
  [ContainerRegistrationKeys.PG_CONNECTION]: Db
  [ContainerRegistrationKeys.LOGGER]: Logger
  [ContainerRegistrationKeys.CONFIG_MODULE]: ConfigModule
  [Modules.EVENT_BUS]: IEventBusModuleService
}

/**
 * The adapter for our tables. Its operations are in SQL, a file for each group: leases, conditional
 * updates and group commits are beyond the generated methods.
 */
export class SibsModuleService extends MedusaService({ ...models }) {
  readonly requests: Bound<Db, typeof requests>
  readonly revisions: Bound<Db, typeof revisions>
  readonly starts: Bound<Db, typeof starts>
  readonly cartCopies: Bound<Db, typeof cartCopies>
  readonly inbox: Inbox
  readonly notifications: Bound<Db, typeof notifications>
  readonly attempts: Bound<Db, typeof attempts>
  readonly settlements: Bound<Db, typeof settlements>
  readonly promotionReverts: Bound<Db, typeof promotionReverts>
  readonly outbox: Bound<Db, typeof outbox>
  readonly emails: Bound<Db, typeof emails>
  readonly operations: Bound<Db, typeof operations>
  readonly outsideOperations: Bound<Db, typeof outsideOperations>
  readonly movements: Bound<Db, typeof movements>
  readonly problems: Bound<Db, typeof problems>
  readonly savedMethods: Bound<savedMethods.Safe, typeof savedMethods>
  readonly charges: Bound<Db, typeof charges>
  readonly reports: Bound<Db, typeof reports>
  readonly lookups: Bound<Db, typeof lookups>
  readonly idempotencyKeys: Bound<Db, typeof idempotencyKeys>
  readonly erasure: Bound<Db, typeof erasure>
  readonly retention: Bound<Db, typeof retention>

  readonly clock: Clock
  readonly counters: Counters
  readonly settings: Settings
  readonly waker: Waker
  readonly watcher: Watcher

  private readonly db: Db
  private readonly logger: Logger
  private readonly workers: Workers
  private readonly isWorker: boolean
  private readonly hasProvider: boolean
  private lastHeartbeat = -Infinity

  constructor(
    dependencies: Dependencies,
    options?: SibsPluginOptions,
    declaration?: InternalModuleDeclaration
  ) {
    super(dependencies, options, declaration)
    const config = dependencies[ContainerRegistrationKeys.CONFIG_MODULE]
    const db = dependencies[ContainerRegistrationKeys.PG_CONNECTION]
    const backendUrl = config.admin.backendUrl?.match(/^(https?:\/\/.+?)\/*$/)?.[1] ?? null
    const pluginOptions = readOptions(options)
    const vault = new Vault(pluginOptions.encryptionKeys)

    this.db = db
    this.logger = dependencies[ContainerRegistrationKeys.LOGGER]
    this.isWorker = config.projectConfig.workerMode !== "server"
    this.hasProvider = hasProvider(config)
    this.clock = new Clock(db)
    this.counters = new Counters(db, this.clock)
    this.settings = new Settings(db, pluginOptions, this.counters, backendUrl)
    this.inbox = new Inbox(db, this.counters)
    this.waker = new Waker(() => dependencies[Modules.EVENT_BUS], this.logger)
    this.watcher = watchRevisions(db, this.logger)
    this.workers = new Workers(db, this.logger, this.inbox, this.waker)

    this.requests = bindFirst(db, requests)
    this.revisions = bindFirst(db, revisions)
    this.starts = bindFirst(db, starts)
    this.cartCopies = bindFirst(db, cartCopies)
    this.notifications = bindFirst(db, notifications)
    this.attempts = bindFirst(db, attempts)
    this.settlements = bindFirst(db, settlements)
    this.promotionReverts = bindFirst(db, promotionReverts)
    this.outbox = bindFirst(db, outbox)
    this.emails = bindFirst(db, emails)
    this.operations = bindFirst(db, operations)
    this.outsideOperations = bindFirst(db, outsideOperations)
    this.movements = bindFirst(db, movements)
    this.problems = bindFirst(db, problems)
    this.savedMethods = bindFirst({ db, vault }, savedMethods)
    this.charges = bindFirst(db, charges)
    this.reports = bindFirst(db, reports)
    this.lookups = bindFirst(db, lookups)
    this.idempotencyKeys = bindFirst(db, idempotencyKeys)
    this.erasure = bindFirst(db, erasure)
    this.retention = bindFirst(db, retention)
  }

  readonly __hooks = {
    onApplicationStart: async (): Promise<void> => {
      await this.clock.start(skewReporter(this.counters, this.logger))
      timeIdsBy(() => this.clock.now().getTime())
      wakeBy(() => this.waker.wake())
      if (this.isWorker) this.waker.expectTick()
      if (!this.hasProvider) this.logger.warn(`[sibs] ${PROVIDER_MISSING}`)
      // The rest of the store must still start, and checkout and health repeat the cause.
      await this.settings
        .adoptOptions()
        .then(() => this.savedMethods.reseal())
        .catch((error: unknown) => this.logger.error(`[sibs] ${messageOf(error)}`))
    },
    onApplicationPrepareShutdown: async (): Promise<void> => {
      await this.workers.stop()
      this.waker.stop()
      this.clock.stop()
      await this.counters.flush()
    },
  }

  /** Sets this process to work on whatever is due, and returns at once. */
  work(work: Work): void {
    if (!this.isWorker) return
    if (performance.now() - this.lastHeartbeat >= HEARTBEAT_MS) {
      this.lastHeartbeat = performance.now()
      this.counters.count("worker")
    }
    this.workers.sweep(lanesOf(this.db, work, this.settings.lastRead))
  }
}

function watchRevisions(db: Db, logger: Logger): Watcher {
  return new Watcher({
    read: (tokens) => revisions.read(db, tokens),
    hurry: (tokens) => revisions.hurry(db, tokens),
    onError: (error) => logger.warn(`[sibs] Waiting shoppers must poll: ${messageOf(error)}`),
  })
}
