import { findCard, offeredCards } from "../books/cards"
import type { Transaction } from "../books/transaction"
import type { Gateway } from "../gateway"
import { Refusal } from "../refusal"
import { requireTerminal, type Call } from "./call"
import { checkoutReply, type Reply } from "./replies"
import { checkoutRequestSchema, type CheckoutRequest } from "./requests"

export function checkout(gateway: Gateway, call: Call): Reply {
  const request = checkoutRequestSchema.parse(call.body)
  const { paymentMethod, paymentReference, paymentType, amount } = request.transaction
  requireTerminal(gateway, call, request.merchant.terminalId)
  if (amount === 0 && !(request.merchantInitiatedTransaction && paymentType === "AUTH")) {
    throw new Refusal(400, "transaction.amount.value: only an agreement's AUTH may be of 0")
  }
  if (paymentMethod.includes("REFERENCE")) requireReferenceTerms(call, request)
  if (paymentMethod.includes("CARD")) requireCardholder(request)

  const transaction = gateway.payments.open({
    merchantTransactionId: request.merchant.merchantTransactionId,
    terminalId: request.merchant.terminalId,
    paymentType,
    offeredMethods: paymentMethod.filter((method) => method !== "MANDATE"),
    amountCents: amount,
    checkoutRequest: call.body,
    ...(paymentReference && {
      entity: paymentReference.entity,
      referenceDeadline: new Date(paymentReference.finalDatetime).toISOString(),
    }),
    ...cardTermsOf(gateway, request),
    ...mandateTermsOf(gateway, request),
  })
  return checkoutReply(transaction, offeredCards(gateway.books, transaction))
}

function cardTermsOf({ books }: Gateway, request: CheckoutRequest): Partial<Transaction> {
  const { tokenisation, merchantInitiatedTransaction: agreement, merchant } = request
  if (!tokenisation && !agreement) return {}
  if (!request.transaction.paymentMethod.includes("CARD")) {
    throw new Refusal(400, "Tokens and agreements need CARD")
  }
  const offeredTokens = tokenisation?.paymentTokens?.map(({ value }) => value)
  if (offeredTokens?.some((token) => !findCard(books, merchant.terminalId, token))) {
    throw new Refusal(400, "Unknown token", "12.110.1201")
  }
  const offersToSave = tokenisation?.tokenisationRequest?.tokeniseCard
  return { offeredTokens, offersToSave, agreement: agreement?.type }
}

function mandateTermsOf({ mandates }: Gateway, request: CheckoutRequest): Partial<Transaction> {
  const { paymentMethod, paymentType } = request.transaction
  const mandateId = request.mandate?.mandateId
  if (!mandateId && !paymentMethod.includes("MANDATE")) return {}

  const hasBothMethods = paymentMethod.includes("MANDATE") && paymentMethod.includes("MBWAY")
  if (!mandateId || !hasBothMethods || !request.customer?.customerInfo?.customerName) {
    const message = "A charge needs mandate.mandateId, customerName, and both MANDATE and MBWAY"
    throw new Refusal(400, message, "12.110.1202")
  }
  if (paymentType !== "PURS") throw new Refusal(400, "A mandate's charge must be a PURS")
  const mandate = mandates.find(mandateId)
  if (mandate?.id !== mandateId || mandate.terminalId !== request.merchant.terminalId) {
    throw new Refusal(400, "Unknown mandate", "E0507")
  }
  return { mandateId }
}

function requireCardholder({ customer }: CheckoutRequest): void {
  const info = customer?.customerInfo
  if (!info?.customerName || !info.customerEmail || !info.billingAddress) {
    const message = "CARD needs customerName, customerEmail and billingAddress in customerInfo"
    throw new Refusal(400, message, "12.110.1202")
  }
}

function requireReferenceTerms({ terminal }: Call, { transaction }: CheckoutRequest): void {
  const { paymentReference: terms, paymentType, amount } = transaction
  if (!terms) throw new Refusal(400, "REFERENCE needs paymentReference", "12.110.1202")
  if (paymentType === "AUTH") throw new Refusal(400, "A reference cannot be an AUTH")
  if (terms.entity !== terminal.multibancoEntity) {
    throw new Refusal(400, "Unknown entity", "10.107.0001")
  }
  if (terms.minAmount > amount) throw new Refusal(400, "minAmount is too high", "10.107.0002")
  if (terms.maxAmount < amount) throw new Refusal(400, "maxAmount is too low", "10.107.0003")
  if (Date.parse(terms.finalDatetime) <= Date.parse(terms.initialDatetime)) {
    throw new Refusal(400, "finalDatetime must be after initialDatetime", "12.110.1201")
  }
}
