import fc from "fast-check"

import { after, DAY, MINUTE, SECOND } from "../../shared/time"
import { OUTCOMES, ATTEMPT_STATES, type AttemptState } from "../../shared/vocabulary"
import { decide, type Expectation } from "../decide"
import type { StatusFacts } from "../report"
import { canMove, confirms } from "../states"

const start = new Date("2026-03-29T00:58:00Z")
const open: Expectation = {
  method: "mbway",
  state: "pending",
  amount_cents: 2490,
  terminal_id: "1",
  created_at: start,
  deadline: after(start, 4 * MINUTE),
  started: true,
  money_claimed: false,
}
const waiting: StatusFacts = {
  outcome: "waiting",
  amount_cents: 2490,
  currency: "EUR",
  terminal_id: "1",
  method_used: true,
  code: null,
}
const early = after(start, 20 * SECOND)
const late = after(start, 6 * MINUTE)

describe("decide", () => {
  it.each<[string, Partial<Expectation>, Partial<StatusFacts>, Date, AttemptState]>([
    ["pays on money taken", {}, { outcome: "taken" }, early, "paid"],
    ["only authorises on money held", {}, { outcome: "held" }, early, "authorized"],
    ["does not pay one cent short", {}, { outcome: "taken", amount_cents: 2489 }, early, "failed"],
    ["takes late money", { state: "expired" }, { outcome: "taken" }, late, "paid"],
    [
      "does not revive a released hold",
      { state: "canceled" },
      { outcome: "held" },
      late,
      "canceled",
    ],
    ["waits until the deadline", {}, {}, early, "pending"],
    ["gives SIBS time for its verdict after it", {}, {}, after(start, 5.9 * MINUTE), "pending"],
    ["ends a timeout after a day's watch", {}, { outcome: "timeout" }, after(late, DAY), "expired"],
    ["reads E0612 as cancelled", {}, { outcome: "declined", code: "E0612" }, early, "canceled"],
    [
      "or, past the deadline, as expired",
      {},
      { outcome: "declined", code: "E0612" },
      late,
      "expired",
    ],
    ["expires on an answer asked for after it", {}, {}, late, "expired"],
    [
      "does not expire while a notification reports money",
      { money_claimed: true },
      {},
      late,
      "pending",
    ],
    [
      "does not expire what SIBS is still working on",
      {},
      { outcome: "processing" },
      late,
      "pending",
    ],
    ["leaves a timeout uncertain", {}, { outcome: "timeout" }, late, "uncertain"],
    ["fails a push that never left", { started: false }, { method_used: false }, early, "failed"],
    [
      "gives a lost push time to show",
      { started: false },
      { method_used: false },
      start,
      "pending",
    ],
  ])("%s", (_name, expected, status, askedAt, state) => {
    expect(decide({ ...open, ...expected }, { ...waiting, ...status }, askedAt).state).toBe(state)
  })

  const answer = fc.record({
    status: fc.record({
      outcome: fc.constantFrom(...OUTCOMES),
      amount_cents: fc.constantFrom(2490, 2490, 2489, null),
      currency: fc.constantFrom("EUR", "EUR", "USD"),
      terminal_id: fc.constantFrom("1", "2", null),
      method_used: fc.boolean(),
      code: fc.constantFrom(null, "E0500"),
    }),
    askedAt: fc.constantFrom(start, early, late),
  })
  const statesAfter = (answers: { status: StatusFacts; askedAt: Date }[]) => {
    let state: AttemptState = "pending"
    return answers.map(
      ({ status, askedAt }) => (state = decide({ ...open, state }, status, askedAt).state)
    )
  }
  const settings = { seed: 7, numRuns: 2000 }

  it("never returns to a state that it has left, whatever the answers and their order", () => {
    fc.assert(
      fc.property(fc.array(answer), (answers) => {
        const visited = statesAfter(answers).filter((state, at, all) => state !== all[at - 1])
        expect(new Set(visited).size).toBe(visited.length)
      }),
      settings
    )
  })

  it("ends paid exactly when some answer showed the right money taken", () => {
    fc.assert(
      fc.property(fc.array(answer), (answers) => {
        const wasTaken = answers.some(
          ({ status }) =>
            status.outcome === "taken" &&
            status.amount_cents === 2490 &&
            status.currency === "EUR" &&
            status.terminal_id !== "2"
        )
        expect(statesAfter(answers).at(-1) === "paid").toBe(wasTaken)
      }),
      settings
    )
  })
})

describe("the states", () => {
  it("can all still become paid, and paid becomes nothing", () => {
    expect(ATTEMPT_STATES.filter((state) => !canMove(state, "paid"))).toEqual(["paid"])
    expect(ATTEMPT_STATES.filter((state) => canMove("paid", state))).toEqual([])
  })

  it("take a claim of money as confirmed by money alone", () => {
    expect(OUTCOMES.filter((status) => confirms(status, "taken"))).toEqual(["held", "taken"])
  })
})
