import fc from "fast-check"

import { awaitsPlacing, isLive } from "../../attempts/attempts"
import { sumCents } from "../../shared/money"
import type { Attempt } from "../../shared/records"
import { after, DAY, HOUR } from "../../shared/time"
import { owedCents } from "../debt"
import { factsAfter } from "../effects"
import type { OrderFacts } from "../facts"
import { planSettlement } from "../plan"
import { isFinalStep, type Step } from "../steps"
import {
  ago,
  attempt,
  collection,
  declined,
  facts,
  held,
  link,
  NOW,
  owing,
  paid,
  reference,
  request,
} from "./builders"

const cents = fc.constantFrom(1000, 1460, 2460, 6150)
const age = fc.constantFrom(0, HOUR, 8 * DAY)

const anyAttempt = fc
  .tuple(
    fc.oneof(
      cents.map((sum) => paid(sum)),
      cents.map((sum) => paid(sum, { method: "card" })),
      cents.map((sum) => held(sum)),
      cents.map((sum) => paid(sum, { account_id: "test account" })),
      cents.map((sum) => reference(sum)),
      cents.map((sum) => reference(sum, { created_at: ago(2 * DAY), deadline: after(NOW, HOUR) })),
      fc
        .tuple(age, age)
        .map(([since, asked]) =>
          declined(since, { answered_at: ago(asked), announced_state: "pending" })
        ),
      fc.constant(attempt())
    ),
    fc.constantFrom("checkout", "link")
  )
  .map(([one, request_id]): Attempt => ({ ...one, request_id }))

const anyOrder: fc.Arbitrary<OrderFacts> = fc
  .record({
    unpaid: fc.oneof(cents, fc.constant(0)),
    status: fc.constantFrom("pending", "pending", "draft", "completed", "canceled"),
    collections: fc.subarray([
      collection(2460),
      collection(1000, { id: "other", status: "not_paid", sessions: [] }),
    ]),
    attempts: fc.array(anyAttempt, { maxLength: 5 }),
    states: fc.array(fc.constantFrom("open" as const, "closed" as const), {
      minLength: 2,
      maxLength: 2,
    }),
    part_cents: fc.option(cents),
    placed: fc.option(age.map(ago)),
    abandoned_at: fc.option(fc.constant(NOW), { freq: 2 }),
    is_money_claimed: fc.boolean(),
  })
  .map(
    ({
      unpaid,
      status,
      collections,
      attempts,
      states,
      part_cents,
      placed,
      abandoned_at,
      is_money_claimed,
    }) =>
      facts(
        owing(unpaid, { status, collections }),
        attempts.map((one, index) => ({ ...one, id: `attempt ${index}` })),
        {
          requests: [
            request({ state: states[0], abandoned_at }),
            link({ state: states[1], part_cents, placed_at: placed }),
          ],
          is_money_claimed,
        }
      )
  )

/** Carries plans out until none ends in a cancellation, which is all that an order's plan cannot foresee. */
function settle(start: OrderFacts): { steps: Step[]; end: OrderFacts } {
  const { steps } = planSettlement(start, NOW)
  const end = steps.reduce((known, step) => factsAfter(known, step, NOW), start)
  if (!steps.some(isFinalStep)) return { steps, end }

  const rest = settle({ ...end, order: { ...end.order, status: "canceled" } })
  return { steps: [...steps, ...rest.steps], end: rest.end }
}

function holds(
  name: string,
  check: (start: OrderFacts, result: ReturnType<typeof settle>) => void
) {
  it(name, () => {
    fc.assert(
      fc.property(anyOrder, (start) => check(start, settle(start))),
      { seed: 20_260_329, numRuns: 1500 }
    )
  })
}

describe("any plan", () => {
  const applied = (steps: Step[]) =>
    steps.flatMap((step) => (step.type === "apply" ? step.attempt : []))
  const listed = (steps: Step[]) =>
    steps.flatMap((step) =>
      step.type === "raise" &&
      ["paid_twice", "paid_after_cancel", "test_money"].includes(step.problem.kind)
        ? step.problem
        : []
    )

  holds("leaves nothing to plan once it is carried out", (_start, { end }) => {
    expect(planSettlement(end, NOW).steps).toEqual([])
  })

  holds("puts each sum on the order or in a problem, once and whole", (start, { steps }) => {
    const placed = [
      ...applied(steps).map(({ id, amount_cents }) => [id, amount_cents]),
      ...listed(steps).map(({ attempt, detail }) => [attempt?.id, detail.amount_cents]),
    ]
    const reported = start.attempts
      .filter(awaitsPlacing)
      .map(({ id, amount_cents }) => [id, amount_cents])
    expect(placed.sort()).toEqual(reported.sort())
  })

  holds(
    "lowers what is owed by just what it applies, and lists any surplus",
    (start, { steps, end }) => {
      const owed = start.order.unpaid_cents - sumCents(applied(steps))
      const surplus = end.problems
        .filter(({ kind }) => kind === "overpaid")
        .map(({ detail }) => detail.amount_cents)
      const released = steps.flatMap((step) => (step.type === "release" ? step.attempt : []))

      expect(owedCents(end.order, end)).toBe(owed + sumCents(released))
      if (released.length === 0) expect(surplus).toEqual(owed < 0 ? [-owed] : [])
    }
  )

  holds("gives no two payments one session", (_start, { end }) => {
    const sessions = end.attempts.flatMap(({ payment_session_id }) => payment_session_id ?? [])
    expect(new Set(sessions).size).toBe(sessions.length)
  })

  holds("cancels no order that has money or a live attempt", (start, { steps, end }) => {
    if (!steps.some(({ type }) => type === "cancel_order")) return
    expect([applied(steps), end.attempts.filter(isLive), start.is_money_claimed]).toEqual([
      [],
      [],
      false,
    ])
  })

  holds("asks nobody for an order that owes nothing", (_start, { end }) => {
    if (owedCents(end.order, end) > 0) return
    const standing = end.attempts.filter(
      ({ id, state, reference }) =>
        state === "pending" && reference && !end.operations.some((one) => one.transaction_id === id)
    )
    expect([end.requests.filter(({ state }) => state === "open"), standing]).toEqual([[], []])
  })

  holds("announces nothing twice", (_start, { steps }) => {
    const ids = steps.flatMap((step) =>
      step.type === "announce" ? `${step.event.name} ${step.event.data.id}` : []
    )
    expect(new Set(ids).size).toBe(ids.length)
  })
})
