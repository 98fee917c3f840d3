import type { ServerResponse } from "node:http"
import { isDeepStrictEqual } from "node:util"
import type { ApiCall } from "./api-call"
import type { Bank } from "./books/bank"
import { Books } from "./books/books"
import type { Mandate, MandateAction } from "./books/mandate"
import { Mandates } from "./books/mandates"
import { Payments } from "./books/payments"
import { reportOn } from "./books/report"
import { NO_STATE, StateFile } from "./books/state-file"
import { subjectOf, type Entry } from "./books/transaction"
import { BoundedLog } from "./bounded-log"
import {
  credentialsSchema,
  defaultConfig,
  mergeConfig,
  type SimulatorConfig,
  type SimulatorCredentials,
} from "./config"
import { FaultRules, type FaultScope } from "./faults/rules"
import { StatusDistortions } from "./faults/status-distortions"
import { isLoopbackUrl } from "./http"
import { Refusal } from "./refusal"
import { Terminals, type Terminal } from "./terminals"
import type { WebhookMode } from "./webhook-mode"
import { Outbox } from "./webhooks/outbox"
import { mandatePayload, webhookPayload, type WebhookPayload } from "./webhooks/payload"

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
  readonly mandates = new Mandates(this)
  readonly terminals: Terminals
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
    const saved = this.stateFile?.read() ?? NO_STATE
    this.config = mergeConfig({ ...defaultConfig(), ...saved.credentials }, config)
    this.requireAllowedWebhookUrl(this.config)
    this.initialConfig = this.config
    this.terminals = new Terminals(() => this.config, saved.terminals)
    this.books = new Books(saved, (change) => this.stateFile?.append(change))
  }

  get credentials(): SimulatorCredentials {
    return credentialsSchema.parse(this.config)
  }

  start(): void {
    this.rewriteState()
    this.sweeper = setInterval(() => {
      this.payments.sweepPushes()
      this.mandates.sweep()
    }, SWEEP_INTERVAL_MS)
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

  saveTerminal(given: Partial<Terminal>): SimulatorCredentials {
    const terminal = this.terminals.save(given)
    this.stateFile?.append({ terminal })
    return this.terminals.credentialsOf(terminal.terminalId)
  }

  /** Announces the entry as it stands. */
  notify(entry: Entry, mode?: WebhookMode): void {
    if (!this.config.webhookUrl) return
    const { id, terminalId } = entry.transaction
    const payload = webhookPayload(entry, reportOn(entry, this.config))
    this.announce(payload, { ids: [id, subjectOf(entry).id], terminalId }, mode)
  }

  notifyOfMandate(mandate: Mandate, action: MandateAction, mode?: WebhookMode): void {
    if (!this.config.webhookUrl) return
    const { id, transactionId, terminalId } = mandate
    this.announce(mandatePayload(mandate, action), { ids: [id, transactionId], terminalId }, mode)
  }

  dropHangingReplies(): void {
    for (const response of this.hangingReplies) response.destroy()
  }

  /** Keeps the terminals and the webhook URL, which tie the simulator to its store. */
  reset(): void {
    this.config = { ...this.initialConfig, ...this.credentials, webhookUrl: this.config.webhookUrl }
    this.outbox.close()
    this.outbox = new Outbox(() => this.config)
    this.faults = new FaultRules()
    this.dropHangingReplies()
    this.distortions.clear()
    this.calls.clear()
    this.books.clear()
    this.rewriteState()
  }

  close(): void {
    clearInterval(this.sweeper)
    this.outbox.close()
  }

  /** A stated mode goes before the fault rules. */
  private announce(payload: WebhookPayload, scope: FaultScope, mode?: WebhookMode): void {
    const { webhookKey } = this.terminals.credentialsOf(scope.terminalId)
    if (mode) this.outbox.send({ payload, webhookKey }, mode)
    else this.outbox.sendWithFault({ payload, webhookKey }, this.faults.takeForWebhook(scope))
  }

  private rewriteState(): void {
    this.stateFile?.rewrite({
      credentials: this.credentials,
      terminals: this.terminals.further,
      transactions: this.books.newestFirst().reverse(),
      mandates: this.books.mandatesNewestFirst().reverse(),
    })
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
