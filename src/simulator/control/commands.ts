import { reportOn } from "../books/report"
import { subjectOf, type Transaction } from "../books/transaction"
import { hasFields } from "../bounded-log"
import { configSchema } from "../config"
import { parseFaultRule } from "../faults/rules"
import type { Gateway } from "../gateway"
import { webhookPayload } from "../webhooks/payload"
import { operateByHand, reverse } from "./backoffice"
import type { SimulatorControl } from "./client"
import { inputs, type Input } from "./inputs"
import * as outcomes from "./outcomes"
import * as saved from "./saved"

type Result<Name extends keyof SimulatorControl> = ReturnType<SimulatorControl[Name]>

/** Typed by the client, so that the two cannot drift apart. */
type Commands = {
  [Name in keyof SimulatorControl]: (
    gateway: Gateway,
    body: unknown
  ) => Result<Name> | Awaited<Result<Name>>
}

export const commands: Commands = {
  configure(gateway, body) {
    gateway.configure(configSchema.partial().parse(body))
    return gateway.config
  },
  reset: (gateway) => gateway.reset(),
  stats: ({ books, outbox }) => ({ transactions: books.size, webhooks: outbox.backlog }),
  addTerminal: (gateway, body) => gateway.saveTerminal(inputs.addTerminal.parse(body)),

  listTransactions: (gateway, body) =>
    listTransactions(gateway, inputs.listTransactions.parse(body)),
  findTransaction({ books, payments }, body) {
    const { id } = inputs.byId.parse(body)
    const entry = books.find(id) ?? books.findByMerchantId(id)
    if (entry) payments.catchUp(entry.transaction)
    return entry?.transaction ?? null
  },

  approve: (gateway, body) => outcomes.approve(gateway, inputs.approve.parse(body)),
  decline: (gateway, body) => outcomes.decline(gateway, inputs.decline.parse(body)),
  timeOut: (gateway, body) => outcomes.timeOut(gateway, inputs.change.parse(body)),
  expire: (gateway, body) => outcomes.expire(gateway, inputs.change.parse(body)),
  challenge: (gateway, body) => outcomes.challenge(gateway, inputs.byId.parse(body)),
  keepOpen: (gateway, body) => outcomes.keepOpen(gateway, inputs.byId.parse(body)),
  payReference: (gateway, body) => outcomes.payReference(gateway, inputs.payReference.parse(body)),
  settleOperation: (gateway, body) =>
    outcomes.settlePendingOperation(gateway, inputs.settleOperation.parse(body)),
  backoffice: (gateway, body) => operateByHand(gateway, inputs.backoffice.parse(body)),
  reverse: (gateway, body) => reverse(gateway, inputs.decline.parse(body)),
  createForeignPayment: (gateway, body) =>
    outcomes.createForeignPayment(gateway, inputs.createForeignPayment.parse(body)),

  listMandates: (gateway, body) => saved.listMandates(gateway, inputs.listMandates.parse(body)),
  changeMandate: (gateway, body) => saved.changeMandate(gateway, inputs.changeMandate.parse(body)),
  listCards: saved.listCards,
  changeCard: (gateway, body) => saved.changeCard(gateway, inputs.changeCard.parse(body)),

  overrideStatus({ payments, distortions }, body) {
    const { id, ...override } = inputs.overrideStatus.parse(body)
    distortions.override(subjectOf(payments.get(id)).id, override)
  },
  lagStatus({ payments, distortions }, body) {
    const { id, ...lag } = inputs.lagStatus.parse(body)
    distortions.lag(subjectOf(payments.get(id)).id, lag)
  },
  restoreStatus: ({ distortions }, body) => distortions.restore(inputs.byId.parse(body).id),

  sendWebhook({ outbox, config }, body) {
    const { payload, webhookKey = config.webhookKey } = inputs.sendWebhook.parse(body)
    return outbox.tryOnce({ payload, webhookKey })
  },
  sendWebhookFor({ payments, outbox, config, terminals }, body) {
    const { id, fields, webhookKey, ...override } = inputs.sendWebhookFor.parse(body)
    const entry = payments.get(id)
    const payload = webhookPayload(entry, { ...reportOn(entry, config), ...override })
    return outbox.tryOnce({
      payload: { ...payload, ...fields },
      webhookKey: webhookKey ?? terminals.credentialsOf(entry.transaction.terminalId).webhookKey,
    })
  },
  releaseWebhooks({ outbox }, body) {
    const { transactionId, reversed } = inputs.releaseWebhooks.parse(body)
    return outbox.release(transactionId, reversed)
  },

  addFault: ({ faults }, body) => faults.add(parseFaultRule(body)),
  listFaults: ({ faults }) => faults.active,
  clearFaults(gateway, body) {
    const { id } = inputs.clearFaults.parse(body)
    gateway.faults.remove(id)
    if (id === undefined) gateway.dropHangingReplies()
  },
  faultCounts: ({ faults }) => faults.counts,

  listCalls({ calls }, body) {
    const { limit, ...fields } = inputs.listCalls.parse(body)
    return calls.read(fields, limit)
  },
  listDeliveries({ outbox }, body) {
    const { limit, ...fields } = inputs.listDeliveries.parse(body)
    return outbox.deliveries.read(fields, limit)
  },
}

function listTransactions(
  { books, payments }: Gateway,
  { offset = 0, limit = Infinity, ...fields }: Input<"listTransactions">
): Transaction[] {
  const isWanted = hasFields(fields)
  const found: Transaction[] = []
  for (const transaction of books.newestFirst()) {
    payments.catchUp(transaction)
    if (isWanted(transaction) && found.push(transaction) >= offset + limit) break
  }
  return found.slice(offset)
}
