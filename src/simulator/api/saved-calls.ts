import { randomBytes } from "node:crypto"
import { canPay, findCard } from "../books/cards"
import { mandateReport, wasApproved, type Mandate } from "../books/mandate"
import { reportOn } from "../books/report"
import { hasSucceeded, newTransactionId, type Transaction } from "../books/transaction"
import type { Gateway } from "../gateway"
import { Refusal } from "../refusal"
import { TEST_PHONES } from "../test-values"
import { requirePhone, requireTerminal, type Call } from "./call"
import { errorReply, okReply, type Reply } from "./replies"
import {
  agreementChargeRequestSchema,
  mandateCancelRequestSchema,
  mandateChargeRequestSchema,
  mandateRequestSchema,
} from "./requests"

// The calls of MB WAY mandates and card agreements.

const STATUSES: Partial<Record<Mandate["state"], string>> = {
  active: "ACTV",
  suspended: "SSPN",
  expired: "EXPR",
  canceled: "CNCL",
}

export function createMandate(gateway: Gateway, call: Call): Reply {
  const { merchant, mandate } = mandateRequestSchema.parse(call.body)
  requireTerminal(gateway, call, merchant.terminalId)
  requirePhone("aliasMBWAY", mandate.aliasMBWAY)
  if (mandate.aliasMBWAY === TEST_PHONES.notRegistered) return errorReply(400, "E0506")

  const { id, transactionId } = gateway.mandates.open({
    merchantTransactionId: merchant.merchantTransactionId,
    terminalId: merchant.terminalId,
    type: mandate.mandateType,
    phone: mandate.aliasMBWAY,
    customerName: mandate.customerName,
  })
  return okReply({ transactionId, transactionSignature: signature(), mandate: { mandateId: id } })
}

export function inquireMandate(gateway: Gateway, call: Call): Reply {
  const { id, transactionId, state, expiresOn, limitCents } = requireMandate(gateway, call)
  return okReply({
    mandate: {
      mandateId: id,
      transactionId,
      mandateStatus: STATUSES[state],
      mandateExpirationDate: `${expiresOn}T00:00:00.000+01:00`,
      amountLimit: { value: limitCents / 100, currency: "EUR" },
    },
  })
}

export function cancelMandate(gateway: Gateway, call: Call): Reply {
  requireTerminal(gateway, call, mandateCancelRequestSchema.parse(call.body).merchant.terminalId)
  const mandate = requireMandate(gateway, call)
  if (!gateway.mandates.isLive(mandate)) return errorReply(400, "E0520")
  gateway.mandates.move(mandate, "cancel")
  return okReply({ transactionID: newTransactionId(), transactionSignature: signature() })
}

export function mandateStatus({ mandates }: Gateway, mandate: Mandate): Reply {
  mandates.catchUp(mandate)
  const { terminalId, merchantTransactionId } = mandate
  const merchant = { terminalId: String(terminalId), merchantTransactionId }
  return okReply({ merchant, ...mandateReport(mandate, "CRTN") })
}

export function chargeMandate(gateway: Gateway, call: Call, transaction: Transaction): Reply {
  const { mandates, payments } = gateway
  mandateChargeRequestSchema.parse(call.body)
  payments.begin(transaction, "MBWAY")
  const mandate = mandates.find(transaction.mandateId ?? "")
  const objection = mandate && mandates.allows(mandate) ? undefined : "E0518"
  return settleCharge(gateway, call, transaction, objection)
}

export function chargeAgreement(gateway: Gateway, call: Call, first: Transaction): Reply {
  const { merchant, transaction, originalTransaction } = agreementChargeRequestSchema.parse(
    call.body
  )
  requireTerminal(gateway, call, merchant.terminalId)
  if (originalTransaction.id !== first.id) {
    throw new Refusal(400, "originalTransaction.id must be the id in the path")
  }
  if (!first.agreement || !hasSucceeded(first)) {
    throw new Refusal(400, "That payment began no agreement", "E0119")
  }
  const charge = gateway.payments.open({
    merchantTransactionId: merchant.merchantTransactionId,
    terminalId: first.terminalId,
    paymentType: first.agreement === "UCOF" ? "AUTH" : "PURS",
    offeredMethods: ["CARD"],
    method: "CARD",
    state: "pending",
    amountCents: transaction.amount,
    agreementId: first.id,
    checkoutRequest: call.body,
  })
  const card = findCard(gateway.books, first.terminalId, first.card?.token ?? "")
  return settleCharge(gateway, call, charge, canPay(card) ? undefined : "E0119")
}

function settleCharge(
  { payments, config }: Gateway,
  { fault }: Call,
  charge: Transaction,
  objection: string | undefined
): Reply {
  const refusal = fault?.effect === "refuse" ? fault : undefined
  const code = refusal?.code ?? objection
  const claimsSuccess = !code && fault?.effect === "decline-later"
  if (code) payments.decline(charge, code)
  else if (claimsSuccess) payments.decline(charge, fault.code ?? "E0119")
  else if (fault?.effect !== "pending") payments.succeed(charge)

  const { paymentStatus } = reportOn({ transaction: charge }, config)
  const fields = {
    transactionID: charge.id,
    paymentStatus: claimsSuccess ? "Success" : paymentStatus,
  }
  return code ? errorReply(refusal?.status ?? 400, code, undefined, fields) : okReply(fields)
}

/** Until the shopper has approved it, SPG does not know a mandate. */
function requireMandate({ mandates }: Gateway, call: Call): Mandate {
  if (!call.phone) throw new Refusal(400, "The Mbway-ID header is missing", "12.110.1202")
  const mandate = call.mandate && mandates.find(call.mandate.id)
  if (mandate?.phone === call.phone && wasApproved(mandate)) return mandate
  throw new Refusal(400, "Unknown mandate", "E0507")
}

function signature(): string {
  return randomBytes(48).toString("base64")
}
