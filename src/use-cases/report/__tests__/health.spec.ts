import { DAY, HOUR, MINUTE, SECOND } from "../../../domain/time"
import { assessHealth } from "../health/assess"
import type { HealthFacts } from "../health/facts"
import { metricsOf } from "../metrics"

const now = new Date("2026-03-02T12:00:00Z")
const ago = (ms: number) => new Date(now.getTime() - ms)
const silent = (ms: number) => ({ paid_at: ago(ms), silent: true })
const threeSilent = [silent(MINUTE), silent(2 * MINUTE), silent(3 * MINUTE)]

/** `ages` says how long ago each signal was last counted. */
function facts(ages: Record<string, number> = {}, changes: Partial<HealthFacts> = {}): HealthFacts {
  const counters = Object.entries({ worker: SECOND, ...ages })
  return {
    now,
    counters: new Map(counters.map(([name, age]) => [name, { total: 2, last_at: ago(age) }])),
    accountId: "current",
    missingSettings: [],
    secretsUnreadable: false,
    ackStatusCode: "000",
    providerEnabled: true,
    backlog: 0,
    oldestBacklogAt: null,
    failedNotifications: 0,
    openProblems: 0,
    earliestDueAt: null,
    latestPayments: [],
    paymentReceived: false,
    notificationsReturn: false,
    ...changes,
  }
}

const codesOf = (given: HealthFacts) => assessHealth(given).findings.map(({ code }) => code)

describe("health", () => {
  it.each([
    ["secrets_unreadable", facts({}, { secretsUnreadable: true })],
    ["settings_incomplete", facts({}, { missingSettings: ["root_url"] })],
    ["credentials_rejected", facts({ "credentials:rejected:current": 30 * DAY })],
    ["previous_credentials_rejected", facts({ "credentials:rejected:old": HOUR })],
    ["no_worker", facts({ worker: 2 * MINUTE }, { earliestDueAt: ago(HOUR) })],
    ["provider_disabled", facts({}, { providerEnabled: false })],
    ["sibs_unreachable", facts({ "status_call:timeout": SECOND, "status_call:answered": MINUTE })],
    ["sibs_failing", facts({ "status_call:bad_reply": SECOND })],
    ["sibs_rate_limited", facts({ "status_call:rate_limited": SECOND })],
    ["webhook_key_wrong", facts({ "refusal:not_authentic": 1 }, { latestPayments: threeSilent })],
    ["webhooks_malformed", facts({ "refusal:missing_header": MINUTE })],
    ["webhooks_not_stored", facts({ "refusal:not_stored": SECOND, ack: MINUTE })],
    ["webhooks_missing", facts({ ack: DAY }, { latestPayments: threeSilent })],
    ["webhooks_missing", facts({}, { latestPayments: [silent(MINUTE)] })],
    ["acks_not_accepted", facts({}, { notificationsReturn: true })],
    ["work_overdue", facts({}, { earliestDueAt: ago(HOUR) })],
    ["backlog_stale", facts({}, { backlog: 1, oldestBacklogAt: ago(HOUR) })],
    ["problems_open", facts({}, { openProblems: 1 })],
  ])("names %s, and nothing else", (code, given) => expect(codesOf(given)).toEqual([code]))

  it.each([
    ["a store with no payments", facts()],
    [
      "a token accepted since",
      facts({ "credentials:rejected:current": 2, "credentials:accepted:current": 1 }),
    ],
    ["an outage that is over", facts({ "status_call:timeout": 2, "status_call:answered": 1 })],
    ["a refusal followed by an ack", facts({ "refusal:not_authentic": 2, ack: 1 })],
    ["a browser opening the webhook URL", facts({ "refusal:wrong_method": 1 })],
    ["one lost webhook", facts({ ack: DAY }, { latestPayments: [silent(MINUTE)] })],
    ["a webhook after the silence", facts({ ack: SECOND }, { latestPayments: threeSilent })],
    ["work that is due later", facts({}, { earliestDueAt: ago(-HOUR) })],
  ])("is content with %s", (_name, given) => {
    expect(assessHealth(given)).toMatchObject({ status: "ok", findings: [] })
  })

  it("puts errors before warnings", () => {
    const health = assessHealth(facts({ worker: HOUR }, { openProblems: 1 }))
    expect(health.status).toBe("error")
    expect(health.findings.map(({ severity }) => severity)).toEqual(["error", "warning"])
  })
})

describe("metrics", () => {
  it("adds the settle buckets up into a histogram", async () => {
    const given = facts({ "settle_bucket:0.25": 1, "settle_bucket:inf": 1, settle_ms: 1 })
    const lines = (await metricsOf(given).metrics()).split("\n")

    expect(lines).toEqual(
      expect.arrayContaining([
        "# TYPE sibs_settle_seconds histogram",
        'sibs_settle_seconds_bucket{le="0.1"} 0',
        'sibs_settle_seconds_bucket{le="3600"} 2',
        'sibs_settle_seconds_bucket{le="+Inf"} 4',
        "sibs_settle_seconds_sum 0.002",
        "sibs_settle_seconds_count 4",
      ])
    )
  })
})
