import type { ServerResponse } from "node:http"
import { isDeepStrictEqual } from "node:util"
import type { ApiCall } from "./api-call"
import type { Bank } from "./books/bank"
import { Books } from "./books/books"
import { Payments } from "./books/payments"
import { reportOn } from "./books/report"
import { StateFile } from "./books/state-file"
import { subjectOf, type Entry } from "./books/transaction"
import { BoundedLog } from "./bounded-log"
import {
  credentialsSchema,
  defaultConfig,
  mergeConfig,
  type SimulatorConfig,
  type SimulatorCredentials,
} from "./config"
import { FaultRules } from "./faults/rules"
import { StatusDistortions } from "./faults/status-distortions"
import { isLoopbackUrl } from "./http"
import { Refusal } from "./refusal"
import type { WebhookMode } from "./webhook-mode"
import { Outbox } from "./webhooks/outbox"
import { webhookPayload } from "./webhooks/payload"

export interface GatewayOptions extends Partial<SimulatorConfig> {
  /** Keeps transactions and credentials across restarts. */
  stateFile?: string
  /** Lets `webhookUrl` name a host other than this machine. */
  allowRemoteWebhooks?: boolean
}

const SWEEP_INTERVAL_MS = 100

/** All that one simulated SPG knows. The routes read and change it. */
export class Gateway implements Bank {
  config: SimulatorConfig
  readonly books: Books
  readonly payments = new Payments(this)
  readonly distortions = new StatusDistortions()
  readonly calls = new BoundedLog<ApiCall>()
  readonly hangingReplies = new Set<ServerResponse>()
  faults = new FaultRules()
  outbox = new Outbox(() => this.config)
  private readonly initialConfig: SimulatorConfig
  private readonly stateFile?: StateFile
  private readonly allowRemoteWebhooks: boolean
  private sweeper?: NodeJS.Timeout

  constructor({ stateFile, allowRemoteWebhooks = false, ...config }: GatewayOptions) {
    this.allowRemoteWebhooks = allowRemoteWebhooks
    this.stateFile = stateFile === undefined ? undefined : new StateFile(stateFile)
    const saved = this.stateFile?.read()
    this.config = mergeConfig({ ...defaultConfig(), ...saved?.credentials }, config)
    this.requireAllowedWebhookUrl(this.config)
    this.initialConfig = this.config
    this.books = new Books(saved?.transactions ?? [], (transaction) =>
      this.stateFile?.append({ transaction })
    )
  }

  get credentials(): SimulatorCredentials {
    return credentialsSchema.parse(this.config)
  }

  start(): void {
    this.stateFile?.rewrite(this.credentials, this.books.newestFirst().reverse())
    this.sweeper = setInterval(() => this.payments.sweepPushes(), SWEEP_INTERVAL_MS)
  }

  configure(changes: Partial<SimulatorConfig>): void {
    const config = mergeConfig(this.config, changes)
    this.requireAllowedWebhookUrl(config)
    const before = this.credentials
    this.config = config
    // The dashboard reads the options through here, every second.
    if (!isDeepStrictEqual(this.credentials, before)) {
      this.stateFile?.append({ credentials: this.credentials })
    }
  }

  /** Announces the entry as it stands. A stated mode goes before the fault rules. */
  notify(entry: Entry, mode?: WebhookMode): void {
    if (!this.config.webhookUrl) return
    const payload = webhookPayload(entry, reportOn(entry, this.config))
    const notification = { payload, webhookKey: this.config.webhookKey }
    if (mode) return this.outbox.send(notification, mode)
    const fault = this.faults.takeForWebhook([entry.transaction.id, subjectOf(entry).id])
    this.outbox.sendWithFault(notification, fault)
  }

  dropHangingReplies(): void {
    for (const response of this.hangingReplies) response.destroy()
  }

  /** Keeps the credentials and the webhook URL, which tie the simulator to its store. */
  reset(): void {
    this.config = { ...this.initialConfig, ...this.credentials, webhookUrl: this.config.webhookUrl }
    this.outbox.close()
    this.outbox = new Outbox(() => this.config)
    this.faults = new FaultRules()
    this.dropHangingReplies()
    this.distortions.clear()
    this.calls.clear()
    this.books.clear()
    this.stateFile?.rewrite(this.credentials, [])
  }

  close(): void {
    clearInterval(this.sweeper)
    this.outbox.close()
  }

  private requireAllowedWebhookUrl({ webhookUrl }: SimulatorConfig): void {
    if (webhookUrl && !this.allowRemoteWebhooks && !isLoopbackUrl(webhookUrl)) {
      throw new Refusal(
        400,
        "webhookUrl must be on this machine, unless the simulator is started with allowRemoteWebhooks"
      )
    }
  }
}
