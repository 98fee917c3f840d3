import { type Config, valuesFor } from "../accounts/config"
import type { Attempt, Operation } from "../shared/records"
import type { Report } from "./report"
import { reportsFailure, reportsMoney } from "./states"

export type Known = { attempts: Attempt[]; operations: Operation[] }

/** What a notification is about, and what that makes us ask. It never moves anything itself. */
export type Match =
  | { about: "attempt"; attempt: Attempt; needsAnswer: boolean }
  | { about: "operation"; operation: Operation }
  | { about: "stray_payment" | "outside_operation"; credentialsId: string }
  | { about: "nothing"; because: string }

export function matchReport(report: Report, known: Known, config: Config): Match {
  const operation = known.operations.find((candidate) => isAbout(report, candidate))
  if (operation) return { about: "operation", operation }

  const attempt = known.attempts.find((candidate) => isAbout(report, candidate))
  if (attempt) {
    // Once Status has reported the money, only a contradiction is news.
    const needsAnswer = attempt.state !== "paid" || reportsFailure(report.outcome)
    return { about: "attempt", attempt, needsAnswer }
  }

  const isOperation = report.subject === "operation" && report.succeeded
  if (report.subject !== "payment" && !isOperation) {
    return { about: "nothing", because: report.subject }
  }
  if (!isOperation && !reportsMoney(report.outcome)) {
    return { about: "nothing", because: "unknown_transaction" }
  }

  const credentials = [
    ...config.accounts.map((account) => account.credentials),
    ...config.allCredentials,
  ].find((candidate) => candidate?.root_url && candidate.terminal_id === report.terminal_id)
  if (!credentials) {
    return { about: "nothing", because: isOperation ? "operation" : "other_terminal" }
  }
  if (isOperation) return { about: "outside_operation", credentialsId: credentials.id }
  return valuesFor(config, credentials.id).shared_terminal
    ? { about: "nothing", because: "shared_terminal" }
    : { about: "stray_payment", credentialsId: credentials.id }
}

/** The merchant id counts only until SIBS' id is known: a cancellation can carry a payment's. */
function isAbout(report: Report, row: Attempt | Operation): boolean {
  return row.spg_transaction_id
    ? row.spg_transaction_id === report.transaction_id
    : row.merchant_transaction_id === report.merchant_transaction_id
}
