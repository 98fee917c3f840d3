import { z } from "@medusajs/framework/zod"
import { randomBytes } from "node:crypto"

export const methodSchema = z.enum(["MBWAY", "REFERENCE", "CARD"])

export const stateSchema = z.enum([
  "created",
  "pending",
  "authorized",
  "paid",
  "declined",
  "timeout",
  "expired",
  "canceled",
])

export const operationKindSchema = z.enum(["capture", "refund", "cancellation"])

const operationSchema = z.object({
  id: z.string(),
  merchantTransactionId: z.string(),
  kind: operationKindSchema,
  /** The id in the request's path: the transaction's own, or that of one of its captures. */
  targetId: z.string(),
  state: z.enum(["pending", "succeeded", "declined"]),
  code: z.string().nullable(),
  amountCents: z.int(),
  /** Made by hand in the Backoffice, and not through the API. */
  inBackoffice: z.boolean().optional(),
  /** Whether its webhook and Status say what it acted on. */
  namesOriginal: z.boolean().optional(),
  changedAt: z.string(),
})

export const agreementSchema = z.enum(["UCOF", "RCRR"])

export const cardSchema = z.object({
  token: z.string(),
  maskedPAN: z.string(),
  expireDate: z.string(),
  /** `vanished`: deleted at SIBS, with no word to the merchant. */
  state: z.enum(["valid", "expired", "vanished"]),
})

export const transactionSchema = z.object({
  id: z.string(),
  merchantTransactionId: z.string(),
  terminalId: z.int(),
  signature: z.string(),
  /** Made by another system on the same terminal. */
  foreign: z.boolean(),
  paymentType: z.enum(["PURS", "AUTH", "PREF"]),
  offeredMethods: z.array(methodSchema),
  method: methodSchema.nullable(),
  state: stateSchema,
  /** Why it was declined. */
  code: z.string().nullable(),
  amountCents: z.int(),
  /** Money taken: the whole of a paid purchase, or the captures of a hold. */
  capturedCents: z.int(),
  refundedCents: z.int(),
  releasedCents: z.int(),
  phone: z.string().nullable(),
  entity: z.string().nullable(),
  reference: z.string().nullable(),
  /** The `finalDatetime` that the checkout asked for. */
  referenceDeadline: z.string().nullable(),
  /** When the checkout, the push or the reference runs out. */
  deadline: z.string(),
  /** Outlives its deadline, until it is answered. */
  keptOpen: z.boolean().optional(),
  /** The mandate that it charges. Its `method` is MBWAY, which SPG then reports as MANDATE. */
  mandateId: z.string().optional(),
  /** The form asks whether to save the card. */
  offersToSave: z.boolean().optional(),
  /** The saved cards that the form offers. */
  offeredTokens: z.array(z.string()).optional(),
  /** The card that it saves, or the saved one that pays it. */
  card: cardSchema.optional(),
  /** The kind of card agreement that it begins. */
  agreement: agreementSchema.optional(),
  /** For a merchant's charge of a card: the payment that began the agreement. */
  agreementId: z.string().optional(),
  createdAt: z.string(),
  changedAt: z.string(),
  checkoutRequest: z.unknown(),
  operations: z.array(operationSchema),
})

export type PaymentMethod = z.infer<typeof methodSchema>
export type Card = z.infer<typeof cardSchema>
export type Operation = z.infer<typeof operationSchema>
export type Transaction = z.infer<typeof transactionSchema>

/** What an id names: a transaction, or one of its operations. */
export interface Entry {
  transaction: Transaction
  operation?: Operation
}

export function subjectOf(entry: Entry): Transaction | Operation {
  return entry.operation ?? entry.transaction
}

/** Success is final at SPG, so a hold that was released counts. */
export function hasSucceeded({ state, reference }: Transaction): boolean {
  return state === "paid" || state === "authorized" || (state === "canceled" && !reference)
}

export function newTransactionId(): string {
  return `s2${randomBytes(9).toString("hex")}`
}

/** The second id that SPG gives a transaction or an operation. */
export function internalIdOf(id: string): string {
  return `S${id.slice(-14).toUpperCase()}S`
}

export function timeFromNow(milliseconds: number = 0): string {
  return new Date(Date.now() + milliseconds).toISOString()
}
