import { DAY, elapsedMs, HOUR, MINUTE } from "../../../domain/time"
import type { SpgFault } from "../../../spg/errors"
import type { RefusalReason } from "../../../spg/webhook"
import type { SibsFinding, SibsFindingCode } from "../../../types/health"
import { type CounterName, SILENT_STREAK } from "../../../modules/sibs"
import type { HealthFacts } from "./facts"

/** Workers report about every ten seconds. */
const WORKER_SILENCE_MS = MINUTE
const STALE_AFTER_MS = 15 * MINUTE

type Detail = SibsFinding["detail"]
/** `check` gives the finding's detail, `true` if it has none, or `false` if all is well. */
type Rule = { severity: SibsFinding["severity"]; check: (facts: HealthFacts) => Detail | boolean }

const error = (check: Rule["check"]): Rule => ({ severity: "error", check })
const warning = (check: Rule["check"]): Rule => ({ severity: "warning", check })

/** Worst first, and a cause before its effects. */
export const RULES: Record<SibsFindingCode, Rule> = {
  secrets_unreadable: error((facts) => facts.secretsUnreadable),
  settings_incomplete: error(
    ({ missingSettings: missing, secretsUnreadable }) =>
      missing.length > 0 && !secretsUnreadable && { missing }
  ),
  credentials_rejected: error((facts) => isRejected(facts, facts.accountId ?? "", Infinity)),
  no_worker: error((facts) => !isWorkerAlive(facts)),
  provider_disabled: error((facts) => !facts.providerEnabled),
  sibs_unreachable: error(statusFault(["unreachable", "timeout", "connection_lost"])),
  sibs_failing: error(statusFault(["server_error", "bad_reply"])),
  sibs_rate_limited: warning(statusFault(["rate_limited"])),
  previous_credentials_rejected: warning((facts) =>
    rejectedAccounts(facts).some((id) => id !== facts.accountId && isRejected(facts, id, DAY))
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
  webhooks_missing: warning(areWebhooksMissing),
  acks_not_accepted: warning(
    (facts) => facts.notificationsReturn && { ack_status_code: facts.ackStatusCode }
  ),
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
  const id = facts.accountId ?? ""
  return ageOf(facts, `credentials:accepted:${id}`) < ageOf(facts, `credentials:rejected:${id}`)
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

function rejectedAccounts({ counters }: HealthFacts): string[] {
  return [...counters.keys()].flatMap((name) => /^credentials:rejected:(.+)/.exec(name)?.[1] ?? [])
}

function statusFault(faults: SpgFault[]): Rule["check"] {
  return (facts) => {
    const cause = faults.find((fault) =>
      stands(facts, `status_call:${fault}`, "status_call:answered", HOUR)
    )
    return cause !== undefined && { cause }
  }
}

function refusal(reasons: RefusalReason[], withinMs: number): Rule["check"] {
  return (facts) => {
    const cause = reasons.find((reason) => stands(facts, `refusal:${reason}`, "ack", withinMs))
    return cause !== undefined && { cause }
  }
}

function areWebhooksMissing(facts: HealthFacts): boolean {
  const [newest] = facts.latestPayments
  if (!newest || !facts.latestPayments.every((payment) => payment.silent)) return false
  // Webhooks that arrive under the wrong key are not going elsewhere.
  if (stands(facts, "refusal:not_authentic", "ack", DAY)) return false

  const lastAck = lastAt(facts, "ack")
  return !lastAck || (facts.latestPayments.length === SILENT_STREAK && lastAck < newest.paid_at)
}

function isStale({ now }: HealthFacts, since: Date | null): boolean {
  return since !== null && elapsedMs(since, now) > STALE_AFTER_MS
}
