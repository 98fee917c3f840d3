import { randomUUID } from "node:crypto"
import { mandateReport, wasApproved, type Mandate, type MandateAction } from "../books/mandate"
import { originalOf, savedMethodOf, spgMethodOf, type Report } from "../books/report"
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
    paymentMethod: spgMethodOf(transaction) ?? transaction.offeredMethods[0],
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
    ...savedMethodOf(entry, report),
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

export function mandatePayload(mandate: Mandate, action: MandateAction): WebhookPayload {
  const declineCode = mandate.state === "refused" ? "01.106.0001" : "01.106.0004"
  return {
    returnStatus: wasApproved(mandate)
      ? { statusMsg: "Success", statusCode: "000" }
      : { statusMsg: "Declined", statusCode: declineCode },
    ...mandateReport(mandate, action),
    transactionDateTime: mandate.changedAt,
    merchant: {
      transactionId: mandate.merchantTransactionId,
      terminalId: mandate.terminalId,
      merchantName: "Simulated merchant",
    },
    internalTransactionId: internalIdOf(mandate.transactionId),
    notificationID: randomUUID(),
  }
}
