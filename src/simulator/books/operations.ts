import type { WebhookMode } from "../webhook-mode"
import type { Bank } from "./bank"
import {
  newTransactionId,
  subjectOf,
  timeFromNow,
  type Entry,
  type Operation,
  type Transaction,
} from "./transaction"

export type OperationRequest = Omit<Operation, "id" | "targetId" | "state" | "code" | "changedAt">
export type OperationEntry = Required<Entry>

/** Records a capture, refund or cancellation as pending, which reserves its amount. */
export function openOperation(
  { books }: Bank,
  target: Entry,
  request: OperationRequest
): OperationEntry {
  const { transaction } = target
  // Real clients cancel a reference under the payment's own merchant id, and SPG lets them.
  const mayShareId =
    request.inBackoffice || (request.kind === "cancellation" && transaction.method === "REFERENCE")
  const sharesPaymentsId =
    mayShareId && request.merchantTransactionId === transaction.merchantTransactionId
  if (!sharesPaymentsId) books.requireUnusedMerchantId(request.merchantTransactionId)

  const operation: Operation = {
    ...request,
    id: newTransactionId(),
    targetId: subjectOf(target).id,
    state: "pending",
    code: null,
    changedAt: timeFromNow(),
  }
  transaction.operations.push(operation)
  books.save(transaction)
  return { transaction, operation }
}

/** Given a code, declines the operation, even one that had succeeded. Else moves its money. */
export function settleOperation(
  bank: Bank,
  entry: OperationEntry,
  declineCode?: string,
  webhook?: WebhookMode
): void {
  const { transaction, operation } = entry
  if (operation.state === "succeeded") moveMoneyBack(transaction, operation)
  operation.state = declineCode ? "declined" : "succeeded"
  operation.code = declineCode ?? null
  operation.changedAt = timeFromNow()
  if (!declineCode) moveMoney(transaction, operation)
  bank.books.save(transaction)
  bank.notify(entry, webhook)
}

/** The return code with which SPG turns the request down, if it does. */
export function findObjection(target: Entry, request: OperationRequest): string | undefined {
  const { transaction, operation } = target
  const { kind, amountCents } = request

  if (kind === "refund") {
    const refundable = operation
      ? operation.kind === "capture" && operation.state === "succeeded"
      : transaction.state === "paid" && transaction.paymentType !== "AUTH"
    if (!refundable) return "E0119"
    return amountCents > centsLeft(target) ? "E0528" : undefined
  }
  if (operation) return "E0119"

  if (kind === "cancellation" && transaction.reference) {
    if (transaction.state === "paid") return "E0613"
    if (transaction.state !== "pending") return "E0612"
    return amountCents === transaction.amountCents ? undefined : "E0101"
  }

  const held =
    transaction.paymentType === "AUTH" && ["authorized", "paid"].includes(transaction.state)
  return held && amountCents <= centsLeft(target) ? undefined : "E0119"
}

/** Cancelling a reference moves no money, so one that is paid anyway can be refunded in full. */
export function centsLeft(target: Entry): number {
  const { id, amountCents } = subjectOf(target)
  return target.transaction.operations
    .filter(({ targetId, state }) => targetId === id && state !== "declined")
    .filter(({ kind }) => kind !== "cancellation" || !target.transaction.reference)
    .reduce((left, operation) => left - operation.amountCents, amountCents)
}

function moveMoney(transaction: Transaction, { kind, amountCents }: Operation): void {
  if (kind === "refund") {
    transaction.refundedCents += amountCents
  } else if (kind === "capture") {
    transaction.capturedCents += amountCents
    transaction.state = "paid"
  } else if (transaction.reference) {
    // The shopper may have paid while the cancellation was pending.
    if (transaction.state !== "paid") transaction.state = "canceled"
  } else {
    transaction.releasedCents += amountCents
    if (transaction.releasedCents === transaction.amountCents) transaction.state = "canceled"
  }
}

function moveMoneyBack(transaction: Transaction, { kind, amountCents }: Operation): void {
  if (kind === "refund") {
    transaction.refundedCents -= amountCents
  } else if (kind === "capture") {
    transaction.capturedCents -= amountCents
    if (transaction.capturedCents === 0) transaction.state = "authorized"
  } else if (transaction.reference) {
    if (transaction.state === "canceled") transaction.state = "pending"
  } else {
    transaction.releasedCents -= amountCents
    if (transaction.state === "canceled") transaction.state = "authorized"
  }
}
