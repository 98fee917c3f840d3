import { DEFAULT_VALUES } from "../../../modules/sibs/settings/fields"
import { decide } from "../../attempts/decide"
import { ago, attempt, NOW, onOrder, paid, problem, request } from "../../orders/__tests__/builders"
import type { Attempt } from "../../shared/records"
import { DAY, HOUR, MINUTE } from "../../shared/time"
import { isChargeOpen } from "../charges"
import { isChoiceFresh } from "../choice"
import { savingFor } from "../kinds"

describe("a charge", () => {
  const sent = { id: "charge", is_charge: true, started_at: NOW, deadline: ago(-MINUTE) }
  const charge = (changes: Partial<Attempt>) => attempt({ ...sent, ...changes })
  const listed = problem("paid_without_order", "charge", { transaction_id: "charge" })
  const ruled = (resolution: "refunded" | "attached") =>
    ({ ...listed, status: "resolved", resolution }) as const

  it.each([
    ["has no outcome", charge({ state: "pending" }), [], true],
    ["timed out at SIBS", charge({ state: "uncertain" }), [], true],
    ["is refused only in its reply", charge({ state: "declined", outcome: null }), [], true],
    ["is refused by Status", charge({ state: "declined", outcome: "declined" }), [], false],
    ["was never sent", charge({ state: "failed", started_at: null }), [], false],
    ["is on its way to the order", paid(2460, sent), [], true],
    ["is on the order", onOrder(paid(2460, sent)), [], false],
    ["is in the list of problems", paid(2460, sent), [listed], true],
    ["is being attached", paid(2460, sent), [ruled("attached")], true],
    ["was refunded from there", paid(2460, sent), [ruled("refunded")], false],
  ])("that %s blocks another or not", (_name, earlier, problems, blocks) =>
    expect(isChargeOpen(earlier, problems, NOW)).toBe(blocks)
  )

  it.each([
    [true, "pending"],
    [false, "expired"],
  ])("outlives its deadline only if SIBS has it (%s)", (method_used, state) => {
    const overdue = charge({ state: "pending", deadline: ago(DAY) })
    const expected = { ...overdue, terminal_id: "1", started: true, money_claimed: false }
    const status = { amount_cents: null, currency: null, terminal_id: null, code: null }

    expect(decide(expected, { ...status, outcome: "waiting", method_used }, NOW).state).toBe(state)
  })
})

describe("a customer's choice", () => {
  it("lasts an hour", () => {
    expect(isChoiceFresh(request({ chosen_at: ago(HOUR - 1) }), NOW)).toBe(true)
    expect(isChoiceFresh(request({ chosen_at: ago(HOUR) }), NOW)).toBe(false)
  })

  it.each([
    [{}, "mbway", "on_session", null],
    [{ mbway_mandates: true }, "multibanco", "on_session", null],
    [{ mbway_mandates: true }, "mbway", "off_session", { kind: "mandate", usage: "off_session" }],
    [{ saved_cards: true }, "card", "off_session", { kind: "card_token", usage: "on_session" }],
    [{ card_agreements: true }, "card", "on_session", null],
  ] as const)("with %j, to save %s %s, saves no more than was asked", (on, method, usage, saved) =>
    expect(savingFor({ ...DEFAULT_VALUES, ...on }, method, usage)).toEqual(saved)
  )
})
