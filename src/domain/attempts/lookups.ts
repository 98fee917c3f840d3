import { type Config, type Credentials, credentialsOf } from "../accounts/config"
import { isTestMoney } from "../accounts/modes"
import type { Match } from "./match-report"
import type { Report } from "./report"
import { hasMoney, reportsFailure, reportsMoney } from "./states"

/**
 * - `waiting`: Status has not answered yet.
 * - `agrees`: the ledger said what Status says, or the id moved no money.
 * - `missing`: the ledger lacked it. It goes on its order, or becomes a problem.
 * - `unknown`: SIBS does not know the id.
 * - `failed`: Status gave no answer, however often it was asked.
 */
export type SibsLookupResult = "waiting" | "agrees" | "missing" | "unknown" | "failed"

/** In the order in which a merchant wants to see them. */
export const LOOKUP_RESULTS = [
  "missing",
  "unknown",
  "failed",
  "waiting",
  "agrees",
] as const satisfies SibsLookupResult[]

/** A list of ids that are put to Status, a few at a time. */
export type Lookup = { id: string; failures: number }

export type LookupEntry = {
  id: string
  lookup_id: string
  /** The merchant id, for as long as SIBS' is not known. */
  spg_transaction_id: string
  merchant_transaction_id: string | null
  /** An operation that the ledger lacks goes last, so that the payment which it acted on is in. */
  is_deferred: boolean
  failures: number
}

export function idsOf(
  entry: LookupEntry
): Record<"spg_transaction_id" | "merchant_transaction_id", string | null> {
  const { spg_transaction_id, merchant_transaction_id } = entry
  return spg_transaction_id === merchant_transaction_id
    ? { spg_transaction_id: null, merchant_transaction_id }
    : { spg_transaction_id, merchant_transaction_id: null }
}

/** `isRetired`: its token may be long dead, so its failures hold nothing up. */
export type Source = { credentials: Credentials; isRetired: boolean }

/** Where to ask about an id: where it began if it is ours, and else on each account in turn. */
export function sourcesOf(config: Config, ownCredentialsId: string | null): Source[] {
  const own = credentialsOf(config, ownCredentialsId)
  if (own) return [{ credentials: own, isRetired: false }]

  return config.allCredentials
    .map((credentials) => ({
      credentials,
      isRetired: !config.accounts.some((account) => account.credentials?.id === credentials.id),
    }))
    .filter(({ credentials }) => credentials.root_url && credentials.sealed_bearer_token)
    .filter(({ credentials, isRetired }) => !isRetired || !isTestMoney(config, credentials.id))
    .sort((a, b) => Number(a.isRetired) - Number(b.isRetired))
}

/** Whether Status says something about money that the ledger does not. */
export function differs(match: Match, report: Report): boolean {
  switch (match.about) {
    case "attempt": {
      const { received_cents, state } = match.attempt
      if (reportsMoney(report.outcome) || report.if_payment) return received_cents === null
      return hasMoney(state) && reportsFailure(report.outcome)
    }
    case "operation":
      if (report.succeeded) return match.operation.state !== "succeeded"
      return match.operation.state === "succeeded" && reportsFailure(report.outcome)
    case "stray_payment":
    case "outside_operation":
      return true
    case "nothing":
      // Money of another system or terminal, or a success that does not say of what.
      return (
        reportsMoney(report.outcome) ||
        report.if_payment !== null ||
        (report.subject === "operation" && report.succeeded)
      )
  }
}
