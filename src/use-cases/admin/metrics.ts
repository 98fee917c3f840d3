import { AggregatorRegistry, type Registry } from "prom-client"

import { elapsedMs, SECOND } from "../../domain/shared/time"
import { SETTLE_BUCKETS } from "../../modules/sibs"
import { SPG_FAULTS } from "../../spg/errors"
import { REFUSALS } from "../../spg/webhook"
import type { SibsFinding } from "../../types/health"
import { assessHealth } from "./health/assess"
import type { HealthFacts } from "./health/facts"
import { lastAt, RULES } from "./health/rules"

type Sample = { value: number; labels: Record<string, string | number>; metricName?: string }
type Metric = { name: string; help: string; type: string; aggregator: "sum"; values: Sample[] }

/** The totals are those of all processes, from the database, so a registry lives for one scrape. */
export function metricsOf(facts: HealthFacts): Registry {
  const total = (signal: string): number => facts.counters.get(signal)?.total ?? 0
  const age = (since: Date | null): number =>
    since ? Math.max(0, elapsedMs(since, facts.now) / SECOND) : 0
  const { findings } = assessHealth(facts)

  return AggregatorRegistry.aggregate([
    [
      counter("sibs_webhook_acks_total", "Notifications acknowledged.", total("ack")),
      counter("sibs_webhook_redeliveries_total", "Acks of a repeat.", total("redelivery")),
      counter(
        "sibs_webhook_refusals_total",
        "Webhook requests turned away.",
        by("reason", Object.keys(REFUSALS), (reason) => total(`refusal:${reason}`))
      ),
      counter("sibs_status_calls_total", "Calls to the Status API.", callsOf("status_call", total)),
      settleTime(total),
      gauge("sibs_backlog", "Notifications not yet processed.", facts.backlog),
      gauge("sibs_backlog_age_seconds", "Age of the oldest of them.", age(facts.oldestBacklogAt)),
      gauge("sibs_failed_notifications", "Never confirmed by Status.", facts.failedNotifications),
      gauge("sibs_overdue_seconds", "Wait of the most overdue work.", age(facts.earliestDueAt)),
      gauge("sibs_open_problems", "Problems that wait for a person.", facts.openProblems),
      gauge(
        "sibs_worker_seen_timestamp_seconds",
        "When a worker last reported.",
        (lastAt(facts, "worker")?.getTime() ?? 0) / SECOND
      ),
      gauge("sibs_health_finding", "1 while health reports the finding.", flagsOf(findings)),
      ...(facts.accounts.length > 1 ? byAccount(facts, findings, total) : []),
    ],
  ])
}

/** Metrics of their own, since a new label would split the series that alerts already use. */
function byAccount(
  { accounts }: HealthFacts,
  findings: SibsFinding[],
  total: (signal: string) => number
): Metric[] {
  const ofEach = (samplesOf: (id: string) => Sample[]): Sample[] =>
    accounts.flatMap(({ id, name }) =>
      samplesOf(id).map(({ labels, value }) => ({
        labels: { account_id: id, account_name: name ?? "", ...labels },
        value,
      }))
    )
  return [
    counter(
      "sibs_account_status_calls_total",
      "An account's calls to the Status API.",
      ofEach((id) => callsOf(`status_call:${id}`, total))
    ),
    gauge(
      "sibs_account_health_finding",
      "1 while health reports the finding of that account.",
      ofEach((id) => flagsOf(findings.filter(({ detail }) => detail.account_id === id)))
    ),
  ]
}

function callsOf(prefix: string, total: (signal: string) => number): Sample[] {
  return by("result", ["answered", ...SPG_FAULTS], (result) => total(`${prefix}:${result}`))
}

function flagsOf(findings: SibsFinding[]): Sample[] {
  return Object.entries(RULES).map(([code, { severity }]) => ({
    labels: { code, severity },
    value: findings.some((finding) => finding.code === code) ? 1 : 0,
  }))
}

function settleTime(total: (signal: string) => number): Metric {
  const name = "sibs_settle_seconds"
  let count = 0
  const buckets = [...SETTLE_BUCKETS, "inf"].map((bound): Sample => {
    count += total(`settle_bucket:${bound}`)
    const le = bound === "inf" ? "+Inf" : bound
    return { metricName: `${name}_bucket`, labels: { le }, value: count }
  })
  return metric("histogram", name, "From Status reporting money to its being on the order.", [
    ...buckets,
    { metricName: `${name}_sum`, labels: {}, value: total("settle_ms") / SECOND },
    { metricName: `${name}_count`, labels: {}, value: count },
  ])
}

function counter(name: string, help: string, values: number | Sample[]): Metric {
  return metric("counter", name, help, values)
}

function gauge(name: string, help: string, values: number | Sample[]): Metric {
  return metric("gauge", name, help, values)
}

function metric(type: string, name: string, help: string, values: number | Sample[]): Metric {
  const samples = typeof values === "number" ? [{ labels: {}, value: values }] : values
  return { name, help, type, aggregator: "sum", values: samples }
}

function by(label: string, names: string[], valueOf: (name: string) => number): Sample[] {
  return names.map((name) => ({ labels: { [label]: name }, value: valueOf(name) }))
}
