import { z } from "@medusajs/framework/zod"
import type { SimulatorConfig } from "../config"
import { tokenBlockOf } from "./cards"
import { subjectOf, type Entry, type Transaction } from "./transaction"

export const reportSchema = z.strictObject({
  paymentStatus: z.string(),
  /** Null leaves the field out. */
  paymentType: z.string().nullable(),
  referenceStatus: z.string(),
  code: z.string().nullable(),
  amountCents: z.int(),
  currency: z.string(),
  terminalId: z.int(),
  merchantTransactionId: z.string(),
})

/** What SPG tells the merchant about an entry, in Status and in webhooks alike. */
export type Report = z.infer<typeof reportSchema>

const OPERATION_TYPES = { capture: "CAPT", refund: "RFND", cancellation: "CAUT" }
const OPERATION_STATUSES = { pending: "Pending", succeeded: "Success", declined: "Declined" }

/** The block with which an operation may name what it acted on. */
export function originalOf({ operation }: Entry): object | undefined {
  return operation?.namesOriginal ? { originalTransaction: { id: operation.targetId } } : undefined
}

export function spgMethodOf({ method, mandateId }: Transaction): string | undefined {
  return method && mandateId ? "MANDATE" : (method ?? undefined)
}

/** The blocks about a saved card, a card agreement or a mandate. */
export function savedMethodOf({ transaction, operation }: Entry, report: Report): object {
  if (operation) return {}
  const { card, agreement, mandateId } = transaction
  return {
    ...(card && report.paymentStatus === "Success" && { token: tokenBlockOf(card) }),
    ...(agreement && { merchantInitiatedTransaction: { type: agreement } }),
    ...(mandateId && { mbwayMandate: { mandateIdentification: mandateId } }),
  }
}

export function reportOn(entry: Entry, config: SimulatorConfig): Report {
  const { transaction, operation } = entry
  const { code, amountCents, merchantTransactionId } = subjectOf(entry)
  return {
    paymentStatus: operation
      ? OPERATION_STATUSES[operation.state]
      : paymentStatusOf(transaction, config),
    paymentType: operation ? OPERATION_TYPES[operation.kind] : transaction.paymentType,
    referenceStatus: referenceStatusOf(transaction),
    code,
    amountCents,
    currency: "EUR",
    terminalId: transaction.terminalId,
    merchantTransactionId,
  }
}

function referenceStatusOf({ state }: Transaction): string {
  if (state === "paid") return "PAID"
  return state === "canceled" ? "CANC" : "UNPAID"
}

function paymentStatusOf(transaction: Transaction, config: SimulatorConfig): string {
  switch (transaction.state) {
    case "created":
      return "Pending"
    case "pending":
      return transaction.method === "CARD" && !transaction.agreementId ? "Partial" : "Pending"
    case "authorized":
    case "paid":
      return "Success"
    case "declined":
      return "Declined"
    case "timeout":
      return "Timeout"
    case "expired":
      return transaction.reference ? "Pending" : config.expiredCheckoutStatus
    case "canceled":
      // Success is final at SPG, so a released hold goes on reporting its authorisation.
      return transaction.reference ? "Pending" : "Success"
  }
}
