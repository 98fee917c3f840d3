import { randomUUID } from "node:crypto"
import { originalOf, type Report } from "../books/report"
import { internalIdOf, subjectOf, type Entry } from "../books/transaction"

export type WebhookPayload = Record<string, unknown>

export function webhookPayload(entry: Entry, report: Report): WebhookPayload {
  const { transaction, operation } = entry
  const { id, changedAt } = subjectOf(entry)
  const declined = report.paymentStatus === "Declined"
  // SIBS' own example of a decline quotes its numbers and ends its date with a space.
  const euros = report.amountCents / 100
  const amount = { currency: report.currency, value: declined ? euros.toFixed(2) : euros }

  return {
    returnStatus: declined
      ? { statusMsg: "Declined", statusCode: report.code ?? "01.106.0004" }
      : { statusMsg: "Success", statusCode: "000" },
    paymentStatus: report.paymentStatus,
    paymentMethod: transaction.method ?? transaction.offeredMethods[0],
    transactionID: id,
    transactionDateTime: declined ? `${changedAt} ` : changedAt.replace(/\.\d+Z$/, "Z"),
    amount,
    merchant: {
      transactionId: report.merchantTransactionId,
      terminalId: declined ? String(report.terminalId) : report.terminalId,
      merchantName: "Simulated merchant",
      ...(transaction.method === "MBWAY" && { inApp: "false" }),
    },
    paymentType: report.paymentType ?? undefined,
    ...originalOf(entry),
    ...(!operation &&
      transaction.phone && { token: { tokenType: "MobilePhone", value: transaction.phone } }),
    ...(!operation &&
      transaction.reference && {
        paymentReference: {
          reference: transaction.reference,
          entity: transaction.entity,
          paymentEntity: transaction.entity,
          amount,
          status: report.referenceStatus,
          [report.referenceStatus === "PAID" ? "expiryDate" : "expireDate"]: transaction.deadline,
        },
      }),
    internalTransactionId: internalIdOf(id),
    notificationID: randomUUID(),
  }
}
