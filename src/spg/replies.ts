import type { MandateFacts, Report } from "../domain/attempts/report"
import { parseJson } from "../domain/shared/decode"
import { ERROR_TEXTS, errorText } from "../domain/shared/error-texts"
import type { Outcome } from "../domain/shared/vocabulary"
import { maskPhones } from "../domain/shopper/phone"
import { SpgError } from "./errors"
import { readMandateReply } from "./mandates"
import { readReport } from "./report"
import type { HttpReply } from "./transport"

const ACCEPTED_CODES = ["000", "00.110.1601"]
const REFUSAL_CODE = /^(E01(01|13|19)|E05(0[01467]|18|2[08]|31)|E061[23]|12\.110\.120[12])$/
const INTERNAL_FAULT_CODE = /^(T\d{4}|12\.110\.(120[3-6]|1303))$/
/** What SPG says of any request that it cannot use, and so no reason of the payment's own. */
const INVALID_REQUEST_CODE = "E0101"
const UNKNOWN_MANDATE_CODE = "E0507"
const FAILURES: readonly Outcome[] = ["declined", "error", "expired", "canceled", "timeout"]

/** A Status answer about the transaction that was asked for. Anything less concludes nothing. */
export function readStatusReply(reply: HttpReply, isAskedFor: (report: Report) => boolean): Report {
  const report = readReport(parseJson(reply.body))
  // SPG may wrap a failed payment in an error. Money is never taken from such a reply.
  const isFailure = FAILURES.includes(report.outcome) && !report.succeeded
  if (isFailure && report.transaction_id && isAskedFor(report)) return report

  throwIfFaulty(reply, report)
  if (reply.status === 404) throw notFound(report)
  if (!isSuccessful(reply) || !report.word) throw unreadable(reply, report)
  if (!isAskedFor(report)) {
    throw new SpgError("bad_reply", ERROR_TEXTS.other_transaction)
  }
  if (report.succeeded && (report.amount_cents === null || report.currency === null)) {
    throw new SpgError("bad_reply", ERROR_TEXTS.no_amount)
  }
  return report
}

/** The reply to a POST that SIBS accepted. */
export function readPostReply(reply: HttpReply): Report {
  const report = readReport(parseJson(reply.body))
  throwIfFaulty(reply, report)
  const isAccepted = ACCEPTED_CODES.includes(report.return_code ?? "")
  const isDeclined = report.outcome === "declined" || report.outcome === "error"
  // Beside a code that we do not know, `paymentStatus` decides, and Status then gives the outcome.
  const isUnderWay =
    report.word !== null &&
    ["waiting", "processing"].includes(report.outcome) &&
    !REFUSAL_CODE.test(report.return_code ?? "")
  const isPending =
    isUnderWay && report.outcome === "waiting" && !report.succeeded && report.return_code !== null
  if (isSuccessful(reply) && ((isAccepted && !isDeclined) || isPending)) return report

  const isOpen =
    isUnderWay || report.succeeded || report.outcome === "timeout" || reply.status === 409
  const isRefusal = isDeclined || (report.return_code !== null && !isAccepted && !isOpen)
  const hasReason = isDeclined || (isRefusal && report.code !== INVALID_REQUEST_CODE)
  if (reply.status === 404 && !hasReason && !isOpen) throw notFound(report)
  if (!isRefusal) throw unreadable(reply, report)
  throw new SpgError("declined", explainRefusal(report), report.code)
}

export type AskedMandate = { transaction_id: string; mandate_id: string | null }

export function readCreationReply(reply: HttpReply): AskedMandate {
  const report = readPostReply(reply)
  const { transactionId, id } = readMandateReply(parseJson(reply.body))
  const transaction_id = transactionId ?? report.transaction_id
  if (!transaction_id) throw new SpgError("bad_reply", ERROR_TEXTS.no_mandate)
  return { transaction_id, mandate_id: id }
}

export function readInquiryReply(reply: HttpReply): MandateFacts {
  const json = parseJson(reply.body)
  const report = readReport(json)
  if (report.return_code === UNKNOWN_MANDATE_CODE) {
    return { status: "unknown", id: null, limit_cents: null, expires_on: null }
  }
  throwIfFaulty(reply, report)
  if (reply.status === 404) throw notFound(report)
  const { status, id, limit_cents, expires_on } = readMandateReply(json)
  const isAccepted = ACCEPTED_CODES.includes(report.return_code ?? "000")
  if (!isSuccessful(reply) || !isAccepted || !status) throw unreadable(reply, report)
  return { status, id, limit_cents, expires_on }
}

/** SIBS' reason, fit for a log, a reply or an event. */
export function explainRefusal(report: Report): string {
  const said = maskPhones(report.description ?? report.word ?? "no reason given")
  return errorText("refused", { said, code: report.code ?? "no code" })
}

function throwIfFaulty(reply: HttpReply, report: Report): void {
  const { status } = reply
  const code = report.return_code

  if (status === 401 || status === 403) {
    throw new SpgError("credentials", errorText("credentials_rejected", { status }), code)
  }
  if (status === 429) throw new SpgError("rate_limited", ERROR_TEXTS.rate_limited)
  if (status === 408) throw new SpgError("timeout", ERROR_TEXTS.timed_out, code)
  if (status >= 500 || INTERNAL_FAULT_CODE.test(code ?? "")) {
    throw new SpgError(
      "server_error",
      errorText("server_error", { reply: describe(reply, report) }),
      code
    )
  }
  if (status >= 300 && status < 400) {
    throw new SpgError("bad_reply", errorText("redirected", { status }))
  }
}

function notFound({ return_code }: Report): SpgError {
  return new SpgError("not_found", ERROR_TEXTS.not_found, return_code)
}

function isSuccessful(reply: HttpReply): boolean {
  return reply.status >= 200 && reply.status < 300
}

function unreadable(reply: HttpReply, report: Report): SpgError {
  const message = errorText("unreadable_reply", { reply: describe(reply, report) })
  return new SpgError("bad_reply", message, report.return_code)
}

function describe(reply: HttpReply, report: Report): string {
  return [`HTTP ${reply.status}`, report.return_code].filter(Boolean).join(", ")
}
