import { attempt, held, operation, paid } from "../../orders/__tests__/builders"
import type { Attempt, Operation } from "../../shared/records"
import { missingMovements, type Movement, type MovementFacts } from "../movements"

type Moment = [Attempt, ...MovementFacts["operations"]]

const NOW = new Date("2026-07-15T12:00:00Z")
const EARLIER = new Date("2026-07-14T12:00:00Z")

const sale = paid(2460)
const hold = held(3000)
const reversed = (payment: Attempt) => ({ ...payment, reversed_at: NOW })
const made = (kind: Operation["kind"], cents: number, changes: Partial<Operation> = {}) =>
  operation(kind, cents, { created_at: EARLIER, ...changes })
const refund = made("refund", 1000)
const capture = made("capture", 1000)
const denied = (one: Operation) => ({ ...one, state: "refused" as const })

function record(story: Moment[], now = NOW): Movement[] {
  const movements: Movement[] = []
  let count = 0
  // Each moment is seen twice, since seeing it again must add nothing.
  for (const [payment, ...operations] of story.flatMap((moment) => [moment, moment])) {
    const facts = { attempt: payment, operations, movements }
    movements.push(...missingMovements(facts, now, () => `m${++count}`))
  }
  return movements
}

describe("a payment's movements", () => {
  it.each<[string, Moment[], string]>([
    ["are none while it is unpaid or only held", [[attempt()], [hold]], ""],
    ["go by what SIBS took", [[paid(2460, { received_cents: 2000 })]], "payment 2000"],
    [
      "have each capture, and not the release",
      [[hold, capture, made("capture", 500, { id: "more" }), made("cancellation", 1500)]],
      "payment 1000, payment 500",
    ],
    [
      "leave out a refund with no outcome, or one that was refused",
      [
        [sale, { ...refund, state: "sent" }],
        [sale, denied(refund)],
      ],
      "payment 2460",
    ],
    [
      "keep a refund that is only in doubt",
      [
        [sale, refund],
        [sale, { ...refund, state: "sent" }],
      ],
      "payment 2460, refund -1000",
    ],
    [
      "undo a refund that is denied later, and have its retry",
      [
        [sale, refund],
        [sale, denied(refund), { ...refund, id: "retry" }],
      ],
      "payment 2460, refund -1000, reversal 1000 of m2, refund -1000",
    ],
    [
      "undo a capture that is denied, until SIBS relents",
      [
        [hold, capture],
        [hold, denied(capture)],
        [hold, capture],
      ],
      "payment 1000, reversal -1000 of m1, payment 1000",
    ],
    [
      "reverse only what is left, and count no record of that again",
      [
        [sale, refund],
        [reversed(sale), refund],
        [reversed(sale), refund, made("refund", 1460, { id: "record", created_at: NOW })],
      ],
      "payment 2460, refund -1000, reversal -1460 of m1",
    ],
    [
      "stay at nothing when a refund is denied after a reversal",
      [
        [reversed(sale), refund],
        [reversed(sale), denied(refund)],
      ],
      "payment 2460, refund -1000, reversal -1460 of m1, reversal 1000 of m2, reversal -1000 of m3",
    ],
    [
      "undo a reversal when SIBS relents",
      [[sale], [reversed(sale)], [sale]],
      "payment 2460, reversal -2460 of m1, reversal 2460 of m2",
    ],
  ])("%s", (_name, story, expected) => {
    const rows = record(story).map(({ kind, amount_cents, reverses_id }) =>
      [kind, amount_cents, ...(reverses_id ? ["of", reverses_id] : [])].join(" ")
    )
    expect(rows.join(", ")).toBe(expected)
  })

  const found = paid(2460, { paid_at: NOW, moved_at: NOW })
  const notified = (at: Date | string) => ({ ...found, paid_at: new Date(at) })
  const july = new Date("2026-06-30T23:00:00Z")
  it.each<[string, Moment, Date, string]>([
    ["the notification's date", [notified(EARLIER)], EARLIER, "sibs"],
    ["the time of the poll that found it", [found], NOW, "noticed"],
    ["the first instant of the month in Lisbon", [notified(july)], july, "sibs"],
    [
      "today for news of a month that has ended",
      [notified("2026-06-30T22:59:59Z")],
      NOW,
      "noticed",
    ],
    ["no date in the future", [notified("2026-08-01T12:00:00Z")], NOW, "sibs"],
    ["the time of a refund's call", [sale, { ...refund, sent_at: EARLIER }], EARLIER, "sibs"],
    [
      "the time of a late outcome",
      [sale, { ...refund, sent_at: EARLIER, outcome_was_late: true }],
      NOW,
      "noticed",
    ],
    ["the time of a record by hand", [sale, { ...refund, sent_at: null }], NOW, "noticed"],
    [
      "SIBS' date of a Backoffice refund",
      [sale, { ...refund, sent_at: null, occurred_at: EARLIER }],
      EARLIER,
      "sibs",
    ],
  ])("take %s", (_name, moment, happened_at, date_source) => {
    expect(record([moment]).at(-1)).toMatchObject({ happened_at, date_source })
  })
})
