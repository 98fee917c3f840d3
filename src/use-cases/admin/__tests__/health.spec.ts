import { DAY, HOUR, MINUTE, SECOND } from "../../../domain/shared/time"
import { assessHealth } from "../health/assess"
import type { HealthFacts, AccountFacts } from "../health/facts"
import { metricsOf } from "../metrics"

const now = new Date("2026-03-02T12:00:00Z")
const ago = (ms: number) => new Date(now.getTime() - ms)
const silent = (ms: number) => ({ paid_at: ago(ms), silent: true })
const threeSilent = [silent(MINUTE), silent(2 * MINUTE), silent(3 * MINUTE)]

const MAIN: AccountFacts = {
  id: "default",
  name: null,
  credentialsId: "current",
  mode: "live",
  missingSettings: [],
  secretsUnreadable: false,
  latestPayments: [],
}
const OUTLET = { ...MAIN, id: "outlet", name: "Outlet", credentialsId: "other" }
const main = (changes: Partial<AccountFacts>) => ({ accounts: [{ ...MAIN, ...changes }] })
const outlet = (changes: Partial<AccountFacts> = {}) => ({
  accounts: [MAIN, { ...OUTLET, ...changes }],
})

/** `ages` says how long ago each signal was last counted. */
function facts(ages: Record<string, number> = {}, changes: Partial<HealthFacts> = {}): HealthFacts {
  const counters = Object.entries({ worker: SECOND, ...ages })
  return {
    now,
    counters: new Map(counters.map(([name, age]) => [name, { total: 2, last_at: ago(age) }])),
    accounts: [MAIN],
    mode: "live",
    identity: "original",
    isAnyBlocked: false,
    lastHour: { attempts: 0, declined: 0 },
    ackStatusCode: "000",
    providerEnabled: true,
    returnUrlSet: true,
    backlog: 0,
    oldestBacklogAt: null,
    failedNotifications: 0,
    openProblems: 0,
    earliestDueAt: null,
    paymentReceived: false,
    notificationsReturn: false,
    ...changes,
  }
}

const codesOf = (given: HealthFacts) => assessHealth(given).findings.map(({ code }) => code)

describe("health", () => {
  it.each([
    ["secrets_unreadable", facts({}, main({ secretsUnreadable: true }))],
    ["settings_incomplete", facts({}, main({ missingSettings: ["root_url"] }))],
    ["credentials_rejected", facts({ "credentials:rejected:current": 30 * DAY })],
    ["previous_credentials_rejected", facts({ "credentials:rejected:old": HOUR })],
    ["no_worker", facts({ worker: 2 * MINUTE }, { earliestDueAt: ago(HOUR) })],
    ["provider_disabled", facts({}, { providerEnabled: false })],
    ["sibs_unreachable", facts({ "status_call:timeout": SECOND, "status_call:answered": MINUTE })],
    ["sibs_failing", facts({ "status_call:bad_reply": SECOND })],
    ["sibs_rate_limited", facts({ "status_call:rate_limited": SECOND })],
    [
      "webhook_key_wrong",
      facts({ "refusal:not_authentic": 1 }, main({ latestPayments: threeSilent })),
    ],
    ["webhooks_malformed", facts({ "refusal:missing_header": MINUTE })],
    ["webhooks_not_stored", facts({ "refusal:not_stored": SECOND, ack: MINUTE })],
    ["webhooks_missing", facts({ ack: DAY }, main({ latestPayments: threeSilent }))],
    ["webhooks_missing", facts({}, main({ latestPayments: [silent(MINUTE)] }))],
    ["acks_not_accepted", facts({}, { notificationsReturn: true })],
    ["copy_unconfirmed", facts({}, { identity: "unconfirmed", isAnyBlocked: true })],
    ["live_account_held_back", facts({}, { identity: "copy", isAnyBlocked: true })],
    ["declines_surge", facts({}, { lastHour: { attempts: 30, declined: 20 } })],
    ["clock_skew", facts({ "clock_skew:behind": MINUTE })],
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
    ["one lost webhook", facts({ ack: DAY }, main({ latestPayments: [silent(MINUTE)] }))],
    ["a webhook after the silence", facts({ ack: SECOND }, main({ latestPayments: threeSilent }))],
    ["the declines of a busy hour", facts({}, { lastHour: { attempts: 500, declined: 60 } })],
    ["a clock that was set right", facts({ "clock_skew:ahead": 3 * MINUTE })],
    [
      "a test account with no sales channel",
      facts({}, outlet({ mode: "test", credentialsId: null })),
    ],
    ["work that is due later", facts({}, { earliestDueAt: ago(-HOUR) })],
  ])("is content with %s", (_name, given) => {
    expect(assessHealth(given)).toMatchObject({ status: "ok", findings: [] })
  })

  it.each([
    ["credentials_rejected", facts({ "credentials:rejected:other": 2 }, outlet())],
    [
      "sibs_unreachable",
      facts({ "status_call:outlet:timeout": 2, "status_call:answered": 1 }, outlet()),
    ],
    ["test_account_in_live_store", facts({}, outlet({ mode: "test" }))],
    ["webhooks_missing", facts({ ack: 1 }, outlet({ latestPayments: threeSilent }))],
  ])("names the one account with %s", (code, given) => {
    expect(assessHealth(given).findings).toMatchObject([
      {
        code,
        message: expect.stringMatching(/^Account "Outlet": /),
        detail: { account_id: "outlet" },
      },
    ])
  })

  it.each([
    ["000", /to "200" or.* "200_number"/],
    ["200", /to "200_number".* or.* "000"/],
  ])("suggests both other codes when %s is not accepted", (ackStatusCode, hint) => {
    const [finding] = assessHealth(facts({}, { notificationsReturn: true, ackStatusCode })).findings
    expect(finding?.message).toMatch(hint)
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
