import type { Report } from "../../domain/attempts/report"
import { reportsFailure } from "../../domain/attempts/states"
import type { Verdict } from "../../domain/operations/answers"
import { ERROR_TEXTS, errorText } from "../../domain/shared/error-texts"
import type { Attempt, Operation } from "../../domain/shared/records"
import { SpgError, type SpgFault } from "../../spg/errors"
import { explainRefusal } from "../../spg/replies"
import type { Services } from "../services"

/** SIBS did nothing, and may well do it later. */
const PASSING_FAULTS: readonly SpgFault[] = ["unreachable", "paused", "rate_limited", "credentials"]

export async function sendOperation(
  { spg }: Services,
  attempt: Attempt,
  operation: Operation
): Promise<Verdict> {
  const input = {
    targetId: operation.target_spg_transaction_id,
    merchantTransactionId: operation.merchant_transaction_id,
    amountCents: operation.amount_cents,
    description: `${operation.kind} of ${operation.target_spg_transaction_id}`,
  }
  const reply = await spg.call(attempt.account_id, (client) =>
    client.operate(operation.kind, input, attempt.created_at)
  )
  if (!(reply instanceof SpgError)) return verdictOf(reply)
  return faultVerdict(reply.outcome === "refused" ? "refused" : "sent", reply)
}

/** Not finding it proves nothing: SIBS may not list operations under our id. */
export async function lookUpOperation(
  { spg }: Services,
  attempt: Attempt,
  operation: Operation
): Promise<Verdict> {
  const reply = await spg.status({ ...operation, account_id: attempt.account_id })
  if (reply instanceof SpgError) return faultVerdict("sent", reply)

  // An answer about the payment itself says Success whatever became of the operation.
  const isAboutIt =
    reply.transaction_id !== operation.target_spg_transaction_id &&
    (reply.amount_cents ?? operation.amount_cents) === operation.amount_cents
  return isAboutIt
    ? verdictOf(reply)
    : faultVerdict("sent", new SpgError("not_found", ERROR_TEXTS.operation_unknown))
}

function verdictOf(report: Report): Verdict {
  const known = { spg_transaction_id: report.transaction_id, code: report.code, fault: null }
  if (report.succeeded) return { ...known, state: "succeeded", message: null }
  return reportsFailure(report.outcome)
    ? { ...known, state: "refused", message: explainRefusal(report) }
    : {
        ...known,
        state: "sent",
        message: errorText(report.word ? "under_way" : "no_outcome", report),
      }
}

function faultVerdict(state: Verdict["state"], { fault, message, code }: SpgError): Verdict {
  const kind = PASSING_FAULTS.includes(fault) ? "passing" : fault === "not_found" ? fault : "other"
  return { state, fault: kind, message, code, spg_transaction_id: null }
}
