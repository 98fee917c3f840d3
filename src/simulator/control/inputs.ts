import { z } from "@medusajs/framework/zod"
import { mandateStateSchema } from "../books/mandate"
import { reportSchema } from "../books/report"
import { cardSchema, methodSchema, operationKindSchema, stateSchema } from "../books/transaction"
import { millisecondsSchema, webhookKeySchema } from "../config"
import { callSchema } from "../faults/rules"
import { statusOverrideSchema } from "../faults/status-distortions"
import { terminalSchema } from "../terminals"
import { webhookModeSchema } from "../webhook-mode"

const id = z.string().min(1)
const code = z.string().min(1)
const limit = z.int().min(1).optional()
const webhook = webhookModeSchema.optional()
const payload = z.record(z.string(), z.unknown())
const webhookKey = webhookKeySchema.optional()
const force = z.boolean().optional()

/** The JSON body of each `POST /control/<name>` that has fields of its own. */
export const inputs = {
  listTransactions: z.strictObject({
    state: stateSchema.optional(),
    method: methodSchema.optional(),
    phone: z.string().optional(),
    reference: z.string().optional(),
    foreign: z.boolean().optional(),
    terminalId: z.int().optional(),
    mandateId: id.optional(),
    agreementId: id.optional(),
    offset: z.int().min(0).optional(),
    limit,
  }),
  byId: z.strictObject({ id }),
  change: z.strictObject({ id, webhook }),
  approve: z.strictObject({
    id,
    force,
    webhook,
    /** For a card with no browser: the shopper ticks the box that saves it. */
    saveCard: z.boolean().optional(),
  }),
  decline: z.strictObject({ id, code: code.optional(), webhook }),
  payReference: z.union([
    z.strictObject({ id, force, webhook }),
    z.strictObject({ entity: z.string(), reference: z.string(), force, webhook }),
  ]),
  settleOperation: z.strictObject({ id, declineCode: code.optional(), webhook }),
  backoffice: z.strictObject({
    id,
    kind: operationKindSchema,
    /** All that is left, by default. */
    amountCents: z.int().min(1).optional(),
    /** A new one, by default. It may be the payment's own. */
    merchantTransactionId: id.optional(),
    namesOriginal: z.boolean().optional(),
    webhook,
  }),
  createForeignPayment: z.strictObject({
    amountCents: z.int().min(1),
    method: methodSchema.optional(),
    merchantTransactionId: id.optional(),
    terminalId: z.int().min(1).optional(),
    hiddenFromStatus: z.boolean().optional(),
    webhook,
  }),
  addTerminal: terminalSchema.partial(),
  listMandates: z.strictObject({
    state: mandateStateSchema.optional(),
    phone: z.string().optional(),
    terminalId: z.int().optional(),
    limit,
  }),
  changeMandate: z.strictObject({
    id,
    action: z.enum([
      "approve",
      "refuse",
      "ignore",
      "suspend",
      "reactivate",
      "limit",
      "cancel",
      "expire",
    ]),
    limitCents: z.int().min(1).optional(),
    expiresOn: z.iso.date().optional(),
    webhook,
  }),
  changeCard: z.strictObject({ id, state: cardSchema.shape.state.exclude(["valid"]) }),
  overrideStatus: statusOverrideSchema.extend({ id }),
  lagStatus: z.strictObject({
    id,
    ms: millisecondsSchema.optional(),
    calls: z.int().min(0).optional(),
  }),
  sendWebhook: z.strictObject({ payload, webhookKey }),
  sendWebhookFor: reportSchema.partial().extend({ id, fields: payload.optional(), webhookKey }),
  releaseWebhooks: z.strictObject({
    transactionId: id.optional(),
    reversed: z.boolean().optional(),
  }),
  clearFaults: z.strictObject({ id: z.int().optional() }),
  listCalls: z.strictObject({
    call: z.enum([...callSchema.options, "unknown"]).optional(),
    transactionId: id.optional(),
    terminalId: z.int().optional(),
    authorization: z.string().optional(),
    limit,
  }),
  listDeliveries: z.strictObject({
    transactionId: id.optional(),
    notificationId: id.optional(),
    acknowledged: z.boolean().optional(),
    limit,
  }),
}

export type Input<Name extends keyof typeof inputs> = z.infer<(typeof inputs)[Name]>
