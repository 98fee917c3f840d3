import { findObjection, openOperation, settleOperation } from "../books/operations"
import { reportOn, type Report } from "../books/report"
import type { Entry, Operation, Transaction } from "../books/transaction"
import type { ApiCallName, ApiFault } from "../faults/rules"
import type { Gateway } from "../gateway"
import { Refusal } from "../refusal"
import { TEST_PHONES } from "../test-values"
import {
  checkoutReply,
  declinedPurchaseReply,
  generateReply,
  operationReply,
  purchaseReply,
  statusReply,
  type Reply,
} from "./replies"
import {
  checkoutRequestSchema,
  generateRequestSchema,
  operationRequestSchema,
  purchaseRequestSchema,
  type CheckoutRequest,
} from "./requests"

export interface Call {
  name: ApiCallName
  /** What the path or the merchant id names, if SPG knows it. */
  target: Entry | undefined
  body: unknown
  fault: ApiFault | undefined
}

/** Does what an authenticated call asks, or throws the refusal. */
export function performCall(gateway: Gateway, { name, target, body, fault }: Call): Reply {
  if (fault?.effect === "refuse" && (name === "checkout" || name === "status")) {
    throw new Refusal(fault.status ?? 400, "The request was refused", fault.code)
  }
  if (name === "checkout") return checkout(gateway, body)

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
      return purchase(gateway, transaction, body, fault)
    case "generate":
      generateRequestSchema.parse(body)
      gateway.payments.begin(transaction, "REFERENCE")
      if (fault?.effect === "refuse") gateway.payments.refuse(transaction, fault.code, fault.status)
      gateway.payments.generateReference(transaction)
      return generateReply(transaction)
    default:
      return operate(gateway, name, target, body, fault)
  }
}

function checkout(gateway: Gateway, body: unknown): Reply {
  const request = checkoutRequestSchema.parse(body)
  const { paymentMethod, paymentReference, paymentType, amount } = request.transaction
  requireTerminal(gateway, request.merchant.terminalId)
  if (paymentMethod.includes("REFERENCE")) requireReferenceTerms(gateway, request)
  if (paymentMethod.includes("CARD")) requireCardholder(request)

  const transaction = gateway.payments.open({
    merchantTransactionId: request.merchant.merchantTransactionId,
    paymentType,
    offeredMethods: paymentMethod,
    amountCents: amount,
    checkoutRequest: body,
    ...(paymentReference && {
      entity: paymentReference.entity,
      referenceDeadline: new Date(paymentReference.finalDatetime).toISOString(),
    }),
  })
  return checkoutReply(transaction)
}

function purchase(
  { payments }: Gateway,
  transaction: Transaction,
  body: unknown,
  fault: ApiFault | undefined
): Reply {
  const { customerPhone } = purchaseRequestSchema.parse(body)
  if (!/^(351#9\d{8}|(?!351#)[1-9]\d{0,2}#\d{4,14})$/.test(customerPhone)) {
    throw new Refusal(400, "customerPhone must look like 351#912345678", "E0504")
  }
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

function operate(
  gateway: Gateway,
  kind: Operation["kind"],
  target: Entry,
  body: unknown,
  fault: ApiFault | undefined
): Reply {
  const { merchant, transaction } = operationRequestSchema.parse(body)
  requireTerminal(gateway, merchant.terminalId)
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
  if (fault?.effect !== "pending") settleOperation(gateway, entry)
  return replyWith()
}

function requireTerminal({ config }: Gateway, terminalId: number): void {
  if (terminalId !== config.terminalId) throw new Refusal(400, "Unknown terminal", "12.110.1201")
}

function requireCardholder({ customer }: CheckoutRequest): void {
  const info = customer?.customerInfo
  if (!info?.customerName || !info.customerEmail || !info.billingAddress) {
    const message = "CARD needs customerName, customerEmail and billingAddress in customerInfo"
    throw new Refusal(400, message, "12.110.1202")
  }
}

function requireReferenceTerms({ config }: Gateway, { transaction }: CheckoutRequest): void {
  const { paymentReference: terms, paymentType, amount } = transaction
  if (!terms) throw new Refusal(400, "REFERENCE needs paymentReference", "12.110.1202")
  if (paymentType === "AUTH") throw new Refusal(400, "A reference cannot be an AUTH")
  if (terms.entity !== config.multibancoEntity) {
    throw new Refusal(400, "Unknown entity", "10.107.0001")
  }
  if (terms.minAmount > amount) throw new Refusal(400, "minAmount is too high", "10.107.0002")
  if (terms.maxAmount < amount) throw new Refusal(400, "maxAmount is too low", "10.107.0003")
  if (Date.parse(terms.finalDatetime) <= Date.parse(terms.initialDatetime)) {
    throw new Refusal(400, "finalDatetime must be after initialDatetime", "12.110.1201")
  }
}
