import { COUNT_CAP } from "../../../modules/sibs"
import { REFUSALS } from "../../../spg/webhook"
import type { SibsFinding, SibsFindingCode, SibsHealth } from "../../../types/health"
import type { HealthFacts } from "./facts"
import { MESSAGES } from "./messages"
import { areCredentialsAccepted, isWorkerAlive, lastAt, RULES } from "./rules"

export function assessHealth(facts: HealthFacts): SibsHealth {
  const findings = diagnose(facts)
  const lastAck = lastAt(facts, "ack")
  return {
    status: findings[0]?.severity ?? "ok",
    mode: facts.mode,
    findings,
    setup: {
      credentials_accepted: areCredentialsAccepted(facts),
      provider_enabled: facts.providerEnabled,
      return_url_set: facts.returnUrlSet,
      worker_seen: isWorkerAlive(facts),
      webhook_received: lastAck !== null,
      payment_received: facts.paymentReceived,
    },
    backlog: { count: facts.backlog, oldest_at: facts.oldestBacklogAt?.toISOString() ?? null },
    failed_notifications: facts.failedNotifications,
    open_problems: facts.openProblems,
    count_capped: [facts.backlog, facts.failedNotifications, facts.openProblems].includes(
      COUNT_CAP
    ),
    last_notification_at: lastAck?.toISOString() ?? null,
    worker_seen_at: lastAt(facts, "worker")?.toISOString() ?? null,
    refusals: Object.keys(REFUSALS).flatMap((reason) => {
      const signal = facts.counters.get(`refusal:${reason}`)
      return signal ? { reason, count: signal.total, last_at: signal.last_at.toISOString() } : []
    }),
  }
}

function diagnose(facts: HealthFacts): SibsFinding[] {
  return (Object.keys(RULES) as SibsFindingCode[]).flatMap((code) => {
    const { severity, check } = RULES[code]
    return [check(facts)].flat().flatMap((found) => {
      if (!found) return []
      const detail = found === true ? {} : found
      return { code, severity, message: subjectOf(detail) + MESSAGES[code](detail), detail }
    })
  })
}

function subjectOf({ account_id, account_name }: SibsFinding["detail"]): string {
  if (!account_id) return ""
  return account_name ? `Account "${account_name}": ` : "Default account: "
}
