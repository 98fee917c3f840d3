import type { ApiCall } from "../api-call"
import type { Mandate } from "../books/mandate"
import type { Card, Operation, Transaction } from "../books/transaction"
import type { SimulatorConfig, SimulatorCredentials } from "../config"
import type { ActiveFault, FaultRule } from "../faults/rules"
import type { WebhookDelivery } from "../webhooks/outbox"
import type { WebhookPayload } from "../webhooks/payload"
import type { Input, inputs } from "./inputs"

type Options<Name extends keyof typeof inputs> = Omit<Input<Name>, "id">

export interface SimulatorStats {
  transactions: number
  /** Queued or on the wire; waiting out a delay or a resend interval; held until released. */
  webhooks: { sending: number; waiting: number; held: number }
}

export interface SimulatorControl {
  /** Changes the named settings and gives all of them. */
  configure(changes?: Partial<SimulatorConfig>): Promise<SimulatorConfig>
  /** Returns to the state at start, with empty books. Terminals and `webhookUrl` stay. */
  reset(): Promise<void>
  stats(): Promise<SimulatorStats>
  /** Adds a further terminal, or changes the given fields of one. Gives its credentials. */
  addTerminal(terminal?: Input<"addTerminal">): Promise<SimulatorCredentials>

  /** The simulator's own books, newest first, whatever Status has been made to say. */
  listTransactions(filter?: Input<"listTransactions">): Promise<Transaction[]>
  /** By SPG's id or the merchant's. An operation's id finds the transaction that it belongs to. */
  findTransaction(id: string): Promise<Transaction | null>

  /** Approves a push or a card, also after `timeOut`; with `force`, after a decline or expiry. */
  approve(id: string, options?: Options<"approve">): Promise<Transaction>
  /** A reference is declined only with a `code`, such as E0612. */
  decline(id: string, options?: Options<"decline">): Promise<Transaction>
  timeOut(id: string, options?: Options<"change">): Promise<Transaction>
  /** Brings the deadline of a checkout, a push or a reference forward to now. */
  expire(id: string, options?: Options<"change">): Promise<Transaction>
  /** Puts an untouched card checkout into a 3-D Secure challenge, which reads Partial. */
  challenge(id: string): Promise<Transaction>
  /** Lets a checkout, a push, a challenge or a reference outlive its deadline. */
  keepOpen(id: string): Promise<Transaction>
  /** With `force`, pays a cancelled or expired reference too. */
  payReference(
    target: string | { entity: string; reference: string },
    options?: Omit<Options<"approve">, "saveCard">
  ): Promise<Transaction>
  /** Ends an operation that a `pending` fault left open. */
  settleOperation(id: string, options?: Options<"settleOperation">): Promise<Transaction>
  /** A refund, capture or cancellation that somebody makes by hand in SIBS' Backoffice. */
  backoffice(id: string, operation: Options<"backoffice">): Promise<Operation>
  /** Turns a payment, a hold or an operation that had succeeded into a declined one. */
  reverse(id: string, options?: Options<"decline">): Promise<Transaction>
  /** A paid transaction that another system made. */
  createForeignPayment(payment: Input<"createForeignPayment">): Promise<Transaction>

  /** MB WAY mandates, newest first. */
  listMandates(filter?: Input<"listMandates">): Promise<Mandate[]>
  /** What the shopper does in the app. `id` is the mandate's, or either id of its creation. */
  changeMandate(id: string, change: Options<"changeMandate">): Promise<Mandate>
  /** Saved cards and those of agreements, newest first, each with the payment that saved it. */
  listCards(): Promise<(Card & { transactionId: string })[]>
  /** `id` is the token, or the payment that saved the card or began the agreement. */
  changeCard(id: string, change: Options<"changeCard">): Promise<Card>

  overrideStatus(id: string, override: Options<"overrideStatus">): Promise<void>
  /** Status goes on saying Pending for so long, or so many calls, after the outcome. */
  lagStatus(id: string, lag: Options<"lagStatus">): Promise<void>
  /** Ends the override and the lag. */
  restoreStatus(id: string): Promise<void>

  /** Encrypts any payload and sends it once. */
  sendWebhook(payload: WebhookPayload, options?: { webhookKey?: string }): Promise<WebhookDelivery>
  /** Sends a new notification about a transaction once. `fields` replaces top-level keys. */
  sendWebhookFor(id: string, override?: Options<"sendWebhookFor">): Promise<WebhookDelivery>
  /** Sends held notifications, one after the other. */
  releaseWebhooks(options?: Input<"releaseWebhooks">): Promise<WebhookDelivery[]>

  addFault(rule: FaultRule): Promise<ActiveFault>
  listFaults(): Promise<ActiveFault[]>
  /** Removes one rule; or all of them, and then also cuts the calls that hang. */
  clearFaults(id?: number): Promise<void>
  /** How often each `<call>:<effect>` fired. */
  faultCounts(): Promise<Record<string, number>>

  listCalls(filter?: Input<"listCalls">): Promise<ApiCall[]>
  listDeliveries(filter?: Input<"listDeliveries">): Promise<WebhookDelivery[]>
}

/** Drives the simulator at `url`, from this process or another. */
export function createSimulatorControl(url: string): SimulatorControl {
  async function run<Result>(name: keyof SimulatorControl, input: object = {}): Promise<Result> {
    const response = await fetch(new URL(`/control/${name}`, url), {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify(input),
    })
    const text = await response.text()
    if (!response.ok) throw new Error(`The simulator refused ${name} (${response.status}): ${text}`)
    return JSON.parse(text) as Result
  }

  return {
    configure: (changes) => run("configure", changes),
    reset: () => run("reset"),
    stats: () => run("stats"),
    addTerminal: (terminal) => run("addTerminal", terminal),
    listTransactions: (filter) => run("listTransactions", filter),
    findTransaction: (id) => run("findTransaction", { id }),
    approve: (id, options) => run("approve", { ...options, id }),
    decline: (id, options) => run("decline", { ...options, id }),
    timeOut: (id, options) => run("timeOut", { ...options, id }),
    expire: (id, options) => run("expire", { ...options, id }),
    challenge: (id) => run("challenge", { id }),
    keepOpen: (id) => run("keepOpen", { id }),
    payReference: (target, options) =>
      run("payReference", {
        ...options,
        ...(typeof target === "string"
          ? { id: target }
          : { entity: target.entity, reference: target.reference }),
      }),
    settleOperation: (id, options) => run("settleOperation", { ...options, id }),
    backoffice: (id, operation) => run("backoffice", { ...operation, id }),
    reverse: (id, options) => run("reverse", { ...options, id }),
    createForeignPayment: (payment) => run("createForeignPayment", payment),
    listMandates: (filter) => run("listMandates", filter),
    changeMandate: (id, change) => run("changeMandate", { ...change, id }),
    listCards: () => run("listCards"),
    changeCard: (id, change) => run("changeCard", { ...change, id }),
    overrideStatus: (id, override) => run("overrideStatus", { ...override, id }),
    lagStatus: (id, lag) => run("lagStatus", { ...lag, id }),
    restoreStatus: (id) => run("restoreStatus", { id }),
    sendWebhook: (payload, options) => run("sendWebhook", { ...options, payload }),
    sendWebhookFor: (id, override) => run("sendWebhookFor", { ...override, id }),
    releaseWebhooks: (options) => run("releaseWebhooks", options),
    addFault: (rule) => run("addFault", rule),
    listFaults: () => run("listFaults"),
    clearFaults: (id) => run("clearFaults", { id }),
    faultCounts: () => run("faultCounts"),
    listCalls: (filter) => run("listCalls", filter),
    listDeliveries: (filter) => run("listDeliveries", filter),
  }
}
