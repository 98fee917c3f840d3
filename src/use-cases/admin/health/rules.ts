import { DAY, elapsedMs, HOUR, MINUTE } from "../../../domain/shared/time"
import type { CounterName } from "../../../modules/sibs"
import type { SpgFault } from "../../../spg/errors"
import type { RefusalReason } from "../../../spg/webhook"
import type { SibsFinding, SibsFindingCode } from "../../../types/health"
import type { HealthFacts, AccountFacts } from "./facts"

/** Workers report about every ten seconds. */
const WORKER_SILENCE_MS = MINUTE
const STALE_AFTER_MS = 15 * MINUTE
/** A process reads the database's clock every minute. */
const SKEW_STANDS_MS = 2 * MINUTE
/** This many payments in a row with no notification are no longer chance. */
const SILENT_STREAK = 3
const SURGE_DECLINES = 20

type Detail = SibsFinding["detail"]
/** The finding's detail, `true` if it has none, or `false` if all is well. */
type Found = Detail | boolean
type Rule = { severity: SibsFinding["severity"]; check: (facts: HealthFacts) => Found | Found[] }
type AccountCheck = (account: AccountFacts, facts: HealthFacts) => Found

const error = (check: Rule["check"]): Rule => ({ severity: "error", check })
const warning = (check: Rule["check"]): Rule => ({ severity: "warning", check })

/** Worst first, and a cause before its effects. */
export const RULES: Record<SibsFindingCode, Rule> = {
  secrets_unreadable: error(ofEach((account) => account.secretsUnreadable)),
  settings_incomplete: error(
    ofEach(
      ({ missingSettings: missing, secretsUnreadable }) =>
        missing.length > 0 && !secretsUnreadable && { missing }
    )
  ),
  credentials_rejected: error(
    ofEach(({ credentialsId }, facts) => isRejected(facts, credentialsId ?? "", Infinity))
  ),
  copy_unconfirmed: error((facts) => facts.identity === "unconfirmed"),
  no_worker: error((facts) => !isWorkerAlive(facts)),
  provider_disabled: error((facts) => !facts.providerEnabled),
  sibs_unreachable: error(statusFault(["unreachable", "timeout", "connection_lost"])),
  sibs_failing: error(statusFault(["server_error", "bad_reply"])),
  sibs_rate_limited: warning(statusFault(["rate_limited"])),
  previous_credentials_rejected: warning((facts) =>
    rejectedCredentials(facts).some(
      (id) =>
        !facts.accounts.some(({ credentialsId }) => credentialsId === id) &&
        isRejected(facts, id, DAY)
    )
  ),
  live_account_held_back: warning(
    (facts) => facts.isAnyBlocked && facts.identity !== "unconfirmed"
  ),
  test_account_in_live_store: warning(
    ofEach(
      ({ credentialsId, mode }, facts) =>
        credentialsId !== null && mode === "test" && facts.mode === "live"
    )
  ),
  webhook_key_wrong: warning(refusal(["not_authentic"], DAY)),
  webhooks_malformed: warning(
    refusal(
      [
        "missing_header",
        "empty_body",
        "incomplete_body",
        "bad_base64",
        "bad_iv",
        "bad_tag",
        "not_json",
        "no_notification_id",
        "too_large",
        "wrong_content_type",
      ],
      HOUR
    )
  ),
  webhooks_not_stored: warning(refusal(["not_stored"], DAY)),
  webhooks_missing: warning(ofEach(areWebhooksMissing)),
  acks_not_accepted: warning(
    (facts) => facts.notificationsReturn && { ack_status_code: facts.ackStatusCode }
  ),
  declines_surge: warning(
    ({ lastHour: { attempts, declined } }) => declined >= SURGE_DECLINES && declined > attempts / 2
  ),
  clock_skew: warning((facts) => {
    const sides = ["ahead", "behind"] as const
    const cause = sides.find((side) => ageOf(facts, `clock_skew:${side}`) < SKEW_STANDS_MS)
    return cause !== undefined && { cause }
  }),
  work_overdue: warning((facts) => isWorkerAlive(facts) && isStale(facts, facts.earliestDueAt)),
  backlog_stale: warning((facts) => isStale(facts, facts.oldestBacklogAt)),
  problems_open: warning((facts) => facts.openProblems > 0),
}

export function lastAt({ counters }: HealthFacts, name: CounterName): Date | null {
  return counters.get(name)?.last_at ?? null
}

export function isWorkerAlive(facts: HealthFacts): boolean {
  return ageOf(facts, "worker") < WORKER_SILENCE_MS
}

export function areCredentialsAccepted(facts: HealthFacts): boolean {
  const id = facts.accounts[0]?.credentialsId ?? ""
  return ageOf(facts, `credentials:accepted:${id}`) < ageOf(facts, `credentials:rejected:${id}`)
}

/** Where there are several accounts, a finding says which one it is about. */
function ofEach(check: AccountCheck): Rule["check"] {
  return (facts) =>
    facts.accounts.map((account) => {
      const found = check(account, facts)
      if (!found || facts.accounts.length === 1) return found
      return { ...(found !== true && found), account_id: account.id, account_name: account.name }
    })
}

function ageOf(facts: HealthFacts, name: CounterName): number {
  const at = lastAt(facts, name)
  return at ? elapsedMs(at, facts.now) : Infinity
}

/** Whether a bad sign was seen within `withinMs`, with no good sign after it. */
function stands(
  facts: HealthFacts,
  bad: CounterName,
  good: CounterName,
  withinMs: number
): boolean {
  return ageOf(facts, bad) < Math.min(ageOf(facts, good), withinMs)
}

function isRejected(facts: HealthFacts, id: string, withinMs: number): boolean {
  return stands(facts, `credentials:rejected:${id}`, `credentials:accepted:${id}`, withinMs)
}

function rejectedCredentials({ counters }: HealthFacts): string[] {
  return [...counters.keys()].flatMap((name) => /^credentials:rejected:(.+)/.exec(name)?.[1] ?? [])
}

function statusFault(faults: SpgFault[]): Rule["check"] {
  return ofEach(({ id }, facts) => {
    // One account's answers must not hide another's outage.
    const calls = facts.accounts.length > 1 ? (`status_call:${id}` as const) : "status_call"
    const cause = faults.find((fault) =>
      stands(facts, `${calls}:${fault}`, `${calls}:answered`, HOUR)
    )
    return cause !== undefined && { cause }
  })
}

function refusal(reasons: RefusalReason[], withinMs: number): Rule["check"] {
  return (facts) => {
    const cause = reasons.find((reason) => stands(facts, `refusal:${reason}`, "ack", withinMs))
    return cause !== undefined && { cause }
  }
}

function areWebhooksMissing({ latestPayments }: AccountFacts, facts: HealthFacts): boolean {
  const streak = latestPayments.slice(0, SILENT_STREAK)
  const [newest] = streak
  if (!newest || !streak.every((payment) => payment.silent)) return false
  // Webhooks that arrive under the wrong key are not going elsewhere.
  if (stands(facts, "refusal:not_authentic", "ack", DAY)) return false

  const lastAck = lastAt(facts, "ack")
  if (!lastAck) return true
  // With several accounts, a later ack may have been another's.
  return streak.length === SILENT_STREAK && (lastAck < newest.paid_at || facts.accounts.length > 1)
}

function isStale({ now }: HealthFacts, since: Date | null): boolean {
  return since !== null && elapsedMs(since, now) > STALE_AFTER_MS
}
