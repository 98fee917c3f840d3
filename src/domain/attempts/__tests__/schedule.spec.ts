import { after, DAY, elapsedMs, HOUR, MINUTE, SECOND } from "../../shared/time"
import { nextCheck, type Watched } from "../schedule"

// An hour before Portugal's clocks go forward.
const start = new Date("2026-03-29T00:00:00Z")
const push: Watched = {
  method: "mbway",
  state: "pending",
  outcome: "waiting",
  started: true,
  created_at: start,
  deadline: after(start, 4 * MINUTE),
  unconfirmed_since: null,
}
const reference: Watched = { ...push, method: "multibanco", deadline: after(start, 3 * DAY) }

/** The times of all checks of an attempt that nobody pays. */
function checksOf(watched: Watched, jitter: number) {
  const times: Date[] = []
  for (let now = start; times.length < 1000;) {
    const isOver = elapsedMs(watched.deadline, now) >= 10 * SECOND
    const next = nextCheck({ ...watched, ...(isOver && { state: "expired" }) }, now, jitter)
    if (!next) break
    times.push((now = next.at))
  }
  return times
}

describe.each([0, 1])("the poll schedule, with a jitter of %d,", (jitter) => {
  it("asks about a live push every 5 to 10 seconds, urgently", () => {
    const next = nextCheck(push, start, jitter)!
    expect(next.urgent).toBe(true)
    expect(elapsedMs(start, next.at)).toBeGreaterThanOrEqual(5 * SECOND)
    expect(elapsedMs(start, next.at)).toBeLessThanOrEqual(10 * SECOND)
  })

  it("asks about a reference ever less often, just after its deadline, and a day later", () => {
    const overdue = checksOf(reference, jitter).map((time) => elapsedMs(reference.deadline, time))
    expect(overdue.length).toBeLessThan(40)
    expect(overdue).toContain(10 * SECOND)
    expect(Math.floor(overdue.at(-1)! / HOUR)).toBe(24)
  })

  it("goes on asking about a cancelled reference", () => {
    expect(
      nextCheck({ ...reference, state: "canceled", outcome: "canceled" }, start, jitter)
    ).not.toBeNull()
  })

  it("stops at a final answer, unless a notification contradicts it", () => {
    const declined = { ...push, state: "declined", outcome: "declined" } as const
    expect(nextCheck(declined, start, jitter)).toBeNull()
    const chase = nextCheck({ ...declined, unconfirmed_since: start }, start, jitter)!
    expect(elapsedMs(start, chase.at)).toBeLessThanOrEqual(3 * SECOND)
  })

  it("asks about an attempt that timed out fewer than 35 times in its day of watch", () => {
    const uncertain = { ...push, state: "uncertain", outcome: "timeout" } as const
    let calls = 0
    for (let now = start; elapsedMs(push.deadline, now) < DAY; calls++) {
      now = nextCheck(uncertain, now, jitter)!.at
    }
    expect(calls).toBeLessThan(35)
  })

  it("never drops an uncertain payment", () => {
    const uncertain = { ...push, state: "uncertain", outcome: "timeout" } as const
    expect(nextCheck(uncertain, after(start, 90 * DAY), jitter)).toMatchObject({ urgent: false })
  })
})
