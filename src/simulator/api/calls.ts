import { findObjection, openOperation, settleOperation } from "../books/operations"
import { reportOn, type Report } from "../books/report"
import type { Entry, Operation, Transaction } from "../books/transaction"
import type { ApiCallName } from "../faults/rules"
import type { Gateway } from "../gateway"
import { Refusal } from "../refusal"
import { TEST_PHONES } from "../test-values"
import { requirePhone, requireTerminal, type Call } from "./call"
import { checkout } from "./checkout"
import {
  declinedPurchaseReply,
  generateReply,
  operationReply,
  purchaseReply,
  statusReply,
  type Reply,
} from "./replies"
import { generateRequestSchema, operationRequestSchema, purchaseRequestSchema } from "./requests"
import {
  cancelMandate,
  chargeAgreement,
  chargeMandate,
  createMandate,
  inquireMandate,
  mandateStatus,
} from "./saved-calls"

/** Refusing one of these leaves no decline in the books. */
const MOVES_NO_MONEY: ApiCallName[] = [
  "checkout",
  "status",
  "mandate-creation",
  "mandate-inquiry",
  "mandate-cancel",
]

/** Does what an authenticated call asks, or throws the refusal. */
export function performCall(gateway: Gateway, call: Call): Reply {
  const { name, target, mandate, body, fault } = call
  if (fault?.effect === "refuse" && MOVES_NO_MONEY.includes(name)) {
    throw new Refusal(fault.status ?? 400, "The request was refused", fault.code)
  }
  if (name === "checkout") return checkout(gateway, call)
  if (name === "mandate-creation") return createMandate(gateway, call)
  if (name === "mandate-inquiry") return inquireMandate(gateway, call)
  if (name === "mandate-cancel") return cancelMandate(gateway, call)
  if (name === "status" && mandate) return mandateStatus(gateway, mandate)

  // Looked up again, since a reset may have come while the call was delayed.
  if (!target || !gateway.books.find(target.transaction.id)) {
    throw new Refusal(404, "Transaction not found")
  }
  const { transaction } = target
  gateway.payments.catchUp(transaction)

  switch (name) {
    case "status":
      return statusReply(target, gateway.distortions.report(target, gateway.config))
    case "purchase":
      return purchase(gateway, call, transaction)
    case "mandate-charge":
      return chargeMandate(gateway, call, transaction)
    case "mit":
      return chargeAgreement(gateway, call, transaction)
    case "generate":
      generateRequestSchema.parse(body)
      gateway.payments.begin(transaction, "REFERENCE")
      if (fault?.effect === "refuse") gateway.payments.refuse(transaction, fault.code, fault.status)
      gateway.payments.generateReference(transaction)
      return generateReply(transaction)
    default:
      return operate(gateway, call, name, target)
  }
}

function purchase({ payments }: Gateway, { body, fault }: Call, transaction: Transaction): Reply {
  const { customerPhone } = purchaseRequestSchema.parse(body)
  requirePhone("customerPhone", customerPhone)
  payments.push(transaction, customerPhone)

  if (fault?.effect === "refuse") payments.refuse(transaction, fault.code, fault.status)
  if (fault?.effect === "decline") {
    const { code = "E0119", onlyInReply } = fault
    if (!onlyInReply) payments.decline(transaction, code)
    return declinedPurchaseReply(transaction, code)
  }
  if (customerPhone === TEST_PHONES.notRegistered) payments.refuse(transaction, "E0506")
  if (customerPhone === TEST_PHONES.notRegisteredLater) payments.decline(transaction, "E0506")
  return purchaseReply(transaction)
}

function operate(gateway: Gateway, call: Call, kind: Operation["kind"], target: Entry): Reply {
  const { fault } = call
  const { merchant, transaction } = operationRequestSchema.parse(call.body)
  requireTerminal(gateway, call, merchant.terminalId)
  const { merchantTransactionId } = merchant
  const request = { kind, merchantTransactionId, amountCents: transaction.amount }

  const declineCode = fault?.effect === "refuse" ? fault.code : findObjection(target, request)
  const entry = openOperation(gateway, target, request)
  const replyWith = (claims?: Partial<Report>): Reply =>
    operationReply(
      entry,
      { ...reportOn(entry, gateway.config), ...claims },
      transaction.transactionTimestamp
    )

  if (declineCode) {
    settleOperation(gateway, entry, declineCode)
    return { ...replyWith(), status: (fault?.effect === "refuse" && fault.status) || 400 }
  }
  if (fault?.effect === "decline-later") {
    settleOperation(gateway, entry, fault.code ?? "E0119")
    return replyWith({ paymentStatus: "Success", code: null })
  }
  if (fault?.effect === "pending") {
    return { ...replyWith({ code: fault.code ?? null }), status: fault.status ?? 200 }
  }
  settleOperation(gateway, entry)
  return replyWith()
}
