import { z } from "@medusajs/framework/zod"

import type { Gist, Report } from "../domain/attempts/report"
import { RULES_OF } from "../domain/methods"
import {
  METHODS,
  OPERATION_KINDS,
  type OperationKind,
  type Outcome,
} from "../domain/shared/vocabulary"
import { cardBlock } from "./card"
import { cents, digits, identifier, instant, keyword, lenient, opaque, text } from "./fields"
import { mandateBlock } from "./mandates"

/** No payload that names an operation's original has been seen, so every likely place is read. */
const original = lenient(
  z.union([
    z
      .object({ id: identifier, transactionID: identifier, transactionId: identifier })
      .transform(({ id, transactionID, transactionId }) => id ?? transactionID ?? transactionId),
    identifier,
  ])
)
const originalFields = {
  originalTransaction: original,
  originalTransactionID: original,
  originalTransactionId: original,
  parentTransactionID: original,
  parentTransactionId: original,
}
const blockWithOriginal = lenient(z.object(originalFields))

const bodySchema = z.object({
  ...originalFields,
  transaction: blockWithOriginal,
  financialOperation: blockWithOriginal,
  returnStatus: lenient(
    z.object({ statusCode: keyword, statusMsg: text, statusDescription: text })
  ),
  transactionID: identifier,
  transactionDateTime: instant,
  transactionStatusCode: keyword,
  transactionStatusDescription: text,
  paymentStatus: text,
  paymentType: keyword,
  paymentMethod: keyword,
  amount: lenient(z.object({ value: cents, currency: keyword })),
  merchant: lenient(
    z.object({
      terminalId: identifier,
      transactionId: identifier,
      merchantTransactionId: identifier,
    })
  ),
  paymentReference: lenient(
    z.object({
      entity: digits(5),
      paymentEntity: digits(5),
      reference: digits(9),
      status: keyword,
      expireDate: instant,
      expiryDate: instant,
    })
  ),
  token: cardBlock,
  mbwayMandate: mandateBlock,
  transactionSignature: opaque,
  formContext: opaque,
  expiry: instant,
})
type Body = z.infer<typeof bodySchema>

const gistSchema = bodySchema.pick({
  transactionID: true,
  paymentStatus: true,
  paymentType: true,
  paymentMethod: true,
  paymentReference: true,
  mbwayMandate: true,
})
type GistBody = z.infer<typeof gistSchema>

/** SIBS' words are shown and logged, and may quote a card's token or a mandate's id. */
const LONG_ID = /(?=[\w+/=-]*\d)[\w+/=-]{16,}/g

/** What a notification is filed by. It runs before each ack, so it reads no more than that. */
export function readGist(json: unknown): Gist {
  return gistOf(gistSchema.safeParse(json).data ?? gistSchema.parse({}))
}

function gistOf(body: GistBody): Gist {
  const subject = subjectOf(body)
  return {
    subject,
    word: body.paymentStatus || null,
    outcome: outcomeOf(statusOf(body), subject, body),
    transaction_id: body.transactionID ?? null,
  }
}

function statusOf({ paymentStatus = "" }: GistBody): string {
  return paymentStatus.replace(/\s/g, "").toLowerCase()
}

/** Reads any JSON value. It never throws: what it cannot read comes out as null or `unknown`. */
export function readReport(json: unknown): Report {
  const body: Body = bodySchema.safeParse(json).data ?? bodySchema.parse({})
  const { merchant, returnStatus, paymentReference: block } = body
  const status = statusOf(body)
  const { subject, ...gist } = gistOf(body)
  const spgMethod = body.paymentMethod === "MANDATE" ? "MBWAY" : body.paymentMethod
  const description =
    body.transactionStatusDescription ?? returnStatus?.statusDescription ?? returnStatus?.statusMsg
  const unknownReferenceStatus = subject === "operation" ? null : unknownStatusOf(status, block)

  return {
    subject,
    ...gist,
    operation: operationOf(body),
    original_transaction_id: originalOf(body),
    unknown_reference_status: unknownReferenceStatus,
    if_payment: subject === "unknown" && isPaid(status, block) ? "paid" : null,
    in_challenge: status === "partial",
    succeeded: status === "success",
    merchant_transaction_id: merchant?.merchantTransactionId ?? merchant?.transactionId ?? null,
    terminal_id: merchant?.terminalId?.replace(/^0+(?=\d)/, "") ?? null,
    amount_cents: body.amount?.value ?? null,
    currency: body.amount?.currency ?? null,
    method: METHODS.find((method) => RULES_OF[method].spgName === spgMethod) ?? null,
    method_used: Boolean(body.paymentMethod ?? block?.reference),
    code: body.transactionStatusCode ?? returnStatus?.statusCode ?? null,
    return_code: returnStatus?.statusCode ?? null,
    description: description?.replace(LONG_ID, "[hidden]") ?? null,
    occurred_at: body.transactionDateTime ?? null,
    reference: block?.reference
      ? {
          entity: block.entity ?? block.paymentEntity ?? null,
          reference: block.reference,
          expires_at: block.expireDate ?? block.expiryDate ?? null,
        }
      : null,
    card: body.token
      ? { ...body.token, token: status === "success" ? body.token.token : null }
      : null,
    mandate: body.mbwayMandate ?? null,
    checkout: body.transactionSignature
      ? {
          signature: body.transactionSignature,
          form_context: body.formContext ?? null,
          expires_at: body.expiry ?? null,
        }
      : null,
  }
}

const OUTCOMES_BY_STATUS = new Map<string, Outcome>([
  ["pending", "waiting"],
  ["partial", "waiting"],
  ["timeout", "timeout"],
  ["declined", "declined"],
  ["error", "error"],
  ["expired", "expired"],
])

/** One client has CAPT and RFND, and SIBS' prose has CAPTURE. The other spellings are guesses. */
const TYPES_OF: Record<OperationKind, RegExp> = {
  capture: /^(PARTIAL[ _-]?)?(CAPT(URE)?|CPTR)$/,
  refund: /^(PARTIAL[ _-]?)?(RFND|RFD|REFD|REFUND|DEVL)$/,
  cancellation: /^(PARTIAL[ _-]?)?(CAUT|CPRF|CANC(EL(L?ATION)?)?|CNCL|VOID)$/,
}

function operationOf({ paymentType = "" }: GistBody): OperationKind | null {
  return OPERATION_KINDS.find((kind) => TYPES_OF[kind].test(paymentType)) ?? null
}

function originalOf(body: Body): string | null {
  const named = [body, body.transaction, body.financialOperation].flatMap((block) => [
    block?.originalTransaction,
    block?.originalTransactionID,
    block?.originalTransactionId,
    block?.parentTransactionID,
    block?.parentTransactionId,
  ])
  return named.find((id) => id && id !== body.transactionID) ?? null
}

function isPaid(status: string, block: Body["paymentReference"]): boolean {
  return status === "success" && (!block || block.status === "PAID")
}

function unknownStatusOf(status: string, block: Body["paymentReference"]): string | null {
  if (!block) return null
  // Success is not proof that a reference was paid, so beside it no status is an unknown one.
  if (!block.status) return status === "success" ? "(none)" : null
  return ["UNPAID", "PAID", "CANC"].includes(block.status) ? null : block.status
}

function subjectOf(body: GistBody): Report["subject"] {
  if (body.transactionID === "WebhookTest") return "test"
  if (body.mbwayMandate?.action) return "mandate"
  if (!body.transactionID || !body.paymentType) return "unknown"
  if (["PURS", "PREF", "AUTH"].includes(body.paymentType)) return "payment"
  // What type a mandate's own transaction has is not known.
  return body.paymentMethod === "MANDATE" && !operationOf(body) ? "mandate" : "operation"
}

function outcomeOf(status: string, subject: Report["subject"], body: GistBody): Outcome {
  const block = body.paymentReference
  const mayBePayment = subject === "payment" || subject === "unknown"
  if (mayBePayment && block?.status === "CANC") return "canceled"

  if (status === "success") {
    if (mayBePayment && block?.status === "UNPAID") return "waiting"
    if (subject !== "payment" || !isPaid(status, block)) return "processing"
    return body.paymentType === "AUTH" ? "held" : "taken"
  }
  // A reference that reads PAID must not expire while `paymentStatus` catches up.
  if (block?.status === "PAID") return "processing"
  const outcome = OUTCOMES_BY_STATUS.get(status) ?? "processing"
  // Nor may one that, for all we know, is paid in part.
  return outcome === "waiting" && unknownStatusOf(status, block) ? "processing" : outcome
}
