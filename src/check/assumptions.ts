import type { Report } from "../domain/attempts/report"
import { formatCents } from "../domain/shared/money"
import { elapsedMs, MINUTE } from "../domain/shared/time"
import { SpgError } from "../spg/errors"
import type { Answer, Transcript } from "./conversation"
import { ifReplied, judge, type Finding, type Objection } from "./finding"

export function judgeAssumptions(transcript: Transcript): Finding[] {
  return [
    ...judgeCreation(transcript),
    ...judgeStatus(transcript),
    ...judgeCancellation(transcript),
  ]
}

function judgeCreation(transcript: Transcript): Finding[] {
  const { checkout, untouched, generated, options, deadline } = transcript
  return [
    judge("A checkout is accepted, and gives an id and a signature", checkout),
    judge("The checkout gives a formContext and an expiry", ifReplied(checkout), (reply) => {
      if (!reply.form_context) return "It has no readable formContext."
      return reply.expires_at ? null : "It has no readable expiry."
    }),
    judge("Status shows an untouched checkout as pending, with no method", untouched, (status) =>
      status.method_used ? "It names a method already." : expectOutcome(status, "waiting")
    ),
    judge("A reference is generated with the checkout's signature", generated),
    judge("The reference has 9 digits and our entity", ifReplied(generated), ({ reference }) => {
      if (reference?.reference.length !== 9) return `It has ${reference?.reference.length} digits.`
      return reference.entity === options.entity ? null : "Its entity is missing, or another."
    }),
    judge("The reference expires when we asked", ifReplied(generated), ({ reference }) => {
      if (!reference?.expires_at) return "It has no expiry that is readable and has a time zone."
      const minutes = elapsedMs(deadline, new Date(reference.expires_at)) / MINUTE
      return Math.abs(minutes) < 1 ? null : `It is off by ${Math.round(minutes)} minutes.`
    }),
  ]
}

function judgeStatus(transcript: Transcript): Finding[] {
  const { checkout, generated, byId, byMerchantId, unknownId, payment, options } = transcript
  const issued = ifReplied(generated)?.reference
  return [
    judge("Status by id shows an unpaid reference as a pending payment", byId, (status) =>
      status.subject === "payment"
        ? expectOutcome(status, "waiting")
        : "Its paymentType is not a payment's."
    ),
    judge("Status repeats the reference", ifReplied(byId), ({ reference }) => {
      if (!reference) return "It has no paymentReference."
      return !issued || issued.reference === reference.reference ? null : "It gives another."
    }),
    judge("Status repeats the amount and currency", ifReplied(byId), (status) => {
      const { amount_cents: cents, currency } = status
      if (cents === null || currency === null) return "It has no readable amount."
      const isSame = cents === payment.amountCents && currency === "EUR"
      return isSame ? null : `It says ${formatCents(cents, currency)}.`
    }),
    judge("Status repeats our terminal and merchant id", ifReplied(byId), (status) => {
      if (status.terminal_id !== options.terminalId) return "The terminal is missing, or another."
      const isOurs = status.merchant_transaction_id === payment.merchantTransactionId
      return isOurs ? null : "The merchant id is missing, or another."
    }),
    judge("Status finds the payment by our merchant id", byMerchantId, ({ transaction_id }) =>
      transaction_id === ifReplied(checkout)?.transaction_id
        ? null
        : "It gives another transaction."
    ),
    judgeUnknown("Status answers 404 for a merchant id that was never used", unknownId),
    judgeUnknown(
      "Status answers 404 for a transaction id that it does not know",
      transcript.unknownTransaction
    ),
  ]
}

function judgeUnknown(assumption: string, answer: Answer<Report>): Finding {
  return judge<Report | "404">(
    assumption,
    answer instanceof SpgError && answer.fault === "not_found" ? "404" : answer,
    (status) => (status === "404" ? null : describe(status))
  )
}

function judgeCancellation(transcript: Transcript): Finding[] {
  const { checkout, cancellation, afterCancellation, cancellationByMerchantId } = transcript
  const isOwnId = (id: string | null): boolean => !!id && id !== ifReplied(checkout)?.transaction_id
  return [
    judge("An unpaid reference can be cancelled", cancellation, (reply) =>
      reply.succeeded ? null : describe(reply)
    ),
    judge("The cancellation has an id of its own", ifReplied(cancellation), (reply) =>
      isOwnId(reply.transaction_id) ? null : "Its id is missing, or is the payment's."
    ),
    judge("Status shows the reference as cancelled", afterCancellation, (status) =>
      expectOutcome(status, "canceled")
    ),
    judge(
      "Status confirms the cancellation by its own id",
      transcript.cancellationById,
      (status) => (status.succeeded ? null : describe(status))
    ),
    judge(
      "The cancellation's paymentType is one that we know",
      ifReplied(transcript.cancellationById),
      ({ operation }) =>
        operation === "cancellation" ? null : `The plugin reads it as ${operation ?? "nothing"}.`
    ),
    judge(
      "Status finds the cancellation by its merchant id, and not as a payment",
      cancellationByMerchantId,
      (status) => {
        if (status.subject !== "operation") return "Its paymentType is missing, or a payment's."
        return status.succeeded ? null : describe(status)
      }
    ),
  ]
}

function expectOutcome(status: Report, outcome: Report["outcome"]): Objection {
  return status.outcome === outcome ? null : describe(status)
}

function describe({ word, code, outcome }: Report): string {
  return `It says ${word ?? "nothing"} (${code ?? "no code"}), which the plugin reads as "${outcome}".`
}
