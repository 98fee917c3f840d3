import { tokenBlockOf } from "../books/cards"
import type { OperationEntry } from "../books/operations"
import { originalOf, savedMethodOf, spgMethodOf, type Report } from "../books/report"
import {
  internalIdOf,
  subjectOf,
  timeFromNow,
  type Card,
  type Entry,
  type Transaction,
} from "../books/transaction"
import type { StatusOverride } from "../faults/status-distortions"

// Whether a number is quoted differs from reply to reply, as it does in those recorded from SPG.

export interface Reply {
  status: number
  body: object
}

const DESCRIPTIONS: Record<string, string> = {
  E0101: "Invalid request",
  E0113: "Insufficient funds",
  E0119: "Operation declined",
  E0500: "MB WAY request not accepted",
  E0501: "MB WAY data missing or invalid",
  E0504: "Phone number badly formed",
  E0506: "Phone number not registered with MB WAY",
  E0507: "Unknown mandate",
  E0518: "The charge of the mandate failed",
  E0520: "The cancellation of the mandate failed",
  E0528: "Refund above what is left",
  E0531: "MB WAY purchase with an invalid card",
  E0612: "Reference cancelled or expired",
  E0613: "Reference already paid",
  T9999: "Temporarily unavailable",
  "01.106.0001": "Refused by the customer",
  "01.106.0004": "Not answered by the customer",
  "10.106.0001": "Refused by the customer",
}

function describeCode(code: string): string {
  return DESCRIPTIONS[code] ?? "Operation declined"
}

function execution(): object {
  const now = timeFromNow()
  return { startTime: now, endTime: now }
}

function inLisbonSummerTime(instant: string): string {
  return new Date(Date.parse(instant) + 3_600_000).toISOString().replace("Z", "+01:00")
}

export function okReply(fields: object): Reply {
  const returnStatus = { statusCode: "000", statusMsg: "Success", statusDescription: "Success" }
  return { status: 200, body: { ...fields, execution: execution(), returnStatus } }
}

export function errorReply(
  status: number,
  code: string,
  description?: string,
  fields?: object
): Reply {
  const statusDescription = description ?? describeCode(code)
  const returnStatus = { statusCode: code, statusMsg: "Error", statusDescription }
  return { status, body: { ...fields, execution: execution(), returnStatus } }
}

export function formContextOf(transaction: Transaction): string {
  const context = {
    PaymentMethod: transaction.offeredMethods,
    TransactionSignature: transaction.signature,
    Amount: { Amount: transaction.amountCents / 100, Currency: "EUR" },
    Mandate: { MandateId: transaction.mandateId },
    ApiVersion: "v2",
    MOTO: false,
  }
  return Buffer.from(JSON.stringify(context)).toString("base64")
}

export function checkoutReply(transaction: Transaction, cards: Card[]): Reply {
  const { terminalId, merchantTransactionId } = transaction
  return okReply({
    amount: { value: transaction.amountCents / 100, currency: "EUR" },
    merchant: { terminalId: String(terminalId), merchantTransactionId },
    transactionID: transaction.id,
    transactionSignature: transaction.signature,
    formContext: formContextOf(transaction),
    expiry: transaction.deadline,
    tokenList: cards.map(tokenBlockOf),
    paymentMethodList: transaction.offeredMethods,
  })
}

export function purchaseReply(transaction: Transaction): Reply {
  return okReply({ transactionID: transaction.id, paymentStatus: "Pending" })
}

export function declinedPurchaseReply(transaction: Transaction, code: string): Reply {
  return okReply({
    transactionID: transaction.id,
    paymentStatus: "Declined",
    transactionStatusCode: code,
    transactionStatusDescription: describeCode(code),
  })
}

export function generateReply(transaction: Transaction): Reply {
  return okReply({
    transactionID: transaction.id,
    paymentStatus: "Pending",
    paymentReference: {
      reference: transaction.reference,
      entity: transaction.entity,
      amount: { currency: "EUR", value: transaction.amountCents / 100 },
      expireDate: transaction.deadline,
    },
  })
}

export function statusReply(entry: Entry, report: Report & StatusOverride): Reply {
  const { transaction, operation } = entry
  const { currency, code, merchantTransactionId, paymentStatus, referenceStatus } = report
  const euros = report.amountCents / 100
  const fields = {
    merchant: { terminalId: String(report.terminalId), merchantTransactionId },
    transactionID: subjectOf(entry).id,
    amount: { currency, value: euros.toFixed(2) },
    paymentType: report.paymentType ?? undefined,
    ...originalOf(entry),
    paymentStatus,
    paymentMethod: spgMethodOf(transaction),
    ...savedMethodOf(entry, report),
    ...((transaction.method || code) && {
      transactionStatusCode: code ?? "000",
      transactionStatusDescription: code ? describeCode(code) : paymentStatus,
    }),
    ...(!operation &&
      transaction.reference && {
        paymentReference: {
          reference: transaction.reference,
          entity: transaction.entity,
          paymentEntity: transaction.entity,
          amount: { currency, value: referenceStatus === "PAID" ? String(euros) : "0.0" },
          status: referenceStatus,
          expireDate: transaction.deadline,
        },
      }),
  }
  const { httpStatus = 200, returnCode } = report
  if (returnCode) return errorReply(httpStatus, returnCode, undefined, fields)
  return { ...okReply(fields), status: httpStatus }
}

export function operationReply(
  { operation }: OperationEntry,
  report: Report,
  requestedAt: string
): Reply {
  const fields = {
    merchant: {
      terminalId: String(report.terminalId),
      merchantTransactionId: operation.merchantTransactionId,
      merchantTransactionTimestamp: requestedAt,
    },
    transactionRecipientId: internalIdOf(operation.id),
    transactionTimestamp: inLisbonSummerTime(operation.changedAt),
    amount: { value: (operation.amountCents / 100).toFixed(2), currency: "EUR" },
    transactionID: operation.id,
    paymentStatus: report.paymentStatus,
  }
  return report.code ? errorReply(400, report.code, undefined, fields) : okReply(fields)
}
