import type { Config } from "../../domain/accounts/config"
import { idsOf, type Lookup, type LookupEntry, sourcesOf } from "../../domain/attempts/lookups"
import type { Report } from "../../domain/attempts/report"
import { ERROR_TEXTS } from "../../domain/shared/error-texts"
import { notAllowed } from "../../domain/shared/refusals"
import { MINUTE } from "../../domain/shared/time"
import { backoff, type Claimed } from "../../modules/sibs"
import { SpgError } from "../../spg/errors"
import type { SibsLookup } from "../../types/lookups"
import { checkAttempt } from "../check/check-attempt"
import { checkOutsideOperation } from "../check/check-outside-operation"
import type { Services } from "../services"
import { settleNow } from "../settle/settle-order"

/** A small share of the Status calls that may be in flight, so that live payments never queue. */
const AT_A_TIME = 4
const MOST_FAILURES = 6

export async function startLookup(
  { ledger }: Services,
  ids: string[],
  fileName: string | null
): Promise<SibsLookup> {
  if (sourcesOf(await ledger.settings.current(0), null).length === 0) {
    throw notAllowed(
      "There is no account to ask. Enter SIBS' credentials under Settings → SIBS.",
      "no_account"
    )
  }
  const id = await ledger.lookups.create(ids, fileName)
  return ledger.reports.retrieveLookup(id)
}

/** Takes the next few ids and gives the lookup back, so that several lookups take turns. */
export async function advanceLookup(services: Services, lookup: Claimed<Lookup>): Promise<void> {
  const { ledger, clock } = services
  const entries = await ledger.lookups.nextEntries(lookup.id, AT_A_TIME)
  const config = await ledger.settings.current()
  const answered = await Promise.all(
    entries.map((entry) => lookUp(services, lookup, entry, config))
  )
  await ledger.lookups.putBack(
    lookup,
    answered.length === 0 || answered.includes(true)
      ? { error: null, due: answered.length === 0 ? null : clock.now() }
      : { error: ERROR_TEXTS.no_answer, due: backoff(clock.now(), MINUTE) }
  )
}

/** Tells whether SIBS answered. */
async function lookUp(
  services: Services,
  lookup: Claimed<Lookup>,
  entry: LookupEntry,
  config: Config
): Promise<boolean> {
  const { lookups } = services.ledger
  const reply = await askAround(services, lookup, entry, config)

  if (reply instanceof SpgError) {
    const failures = entry.failures + (reply.fault === "paused" ? 0 : 1)
    const result = failures < MOST_FAILURES ? "waiting" : "failed"
    await lookups.reviseEntry(entry, { result, failures, last_error: reply.message })
    return false
  }
  if (!reply) {
    await lookups.reviseEntry(entry, { result: "unknown", last_error: null })
    return true
  }

  await lookups.renewLease(lookup)
  const { attempt, outside } = await lookups.recordAnswer(entry, reply, config)
  if (attempt) await checkAttempt(services, attempt)
  // News of money that we knew of is a reversal, and the entry is to show its problem.
  if (attempt?.received_cents && attempt.request_id) await settleNow(services, attempt.request_id)
  if (outside) await checkOutsideOperation(services, outside)
  return true
}

/** Null only if every account in use says that it does not know the id. */
async function askAround(
  { ledger, spg }: Services,
  lookup: Claimed<Lookup>,
  entry: LookupEntry,
  config: Config
): Promise<Report | SpgError | null> {
  const ownCredentialsId = await ledger.lookups.findCredentialsId(entry)
  let failure: SpgError | null = null

  for (const { credentials, isRetired } of sourcesOf(config, ownCredentialsId)) {
    await ledger.lookups.renewLease(lookup)
    const query = { account_id: credentials.id, ...idsOf(entry) }
    const reply = await spg.status(query)
    if (!(reply instanceof SpgError)) {
      return {
        ...reply,
        terminal_id: reply.terminal_id ?? credentials.terminal_id,
        merchant_transaction_id: reply.merchant_transaction_id ?? query.merchant_transaction_id,
      }
    }
    if (reply.fault !== "not_found" && !isRetired) failure ??= reply
  }
  return failure
}
