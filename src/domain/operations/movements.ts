import { lisbonDay } from "../shared/lisbon"
import { sumCents } from "../shared/money"
import type { Attempt, Operation } from "../shared/records"
import type { DateSource, MovementKind } from "../shared/vocabulary"
import { figuresOf } from "./operations"

/** One time that money moved. It is never changed: what SIBS takes back gets a row of its own. */
export type Movement = {
  id: string
  /** The capture or refund. Null for a purchase, and for the reversal of a whole payment. */
  operation_id: string | null
  kind: MovementKind
  /** Positive towards the merchant. */
  amount_cents: number
  reverses_id: string | null
  happened_at: Date
  date_source: DateSource
}

export type MovementFacts = {
  attempt: Attempt
  /** `occurred_at` is SIBS' date of one that was made in the Backoffice. */
  operations: readonly (Operation & { occurred_at?: Date | null })[]
  /** Those recorded so far, oldest first. */
  movements: readonly Movement[]
}

type Dated = Pick<Movement, "happened_at" | "date_source">

/** The rows that make a payment's movements add up to `figuresOf`. Once they are stored, none. */
export function missingMovements(facts: MovementFacts, now: Date, newId: () => string): Movement[] {
  const { attempt } = facts
  const all = [...facts.movements]
  const rowsOf = (id: string | null): Movement[] => all.filter((row) => row.operation_id === id)

  function add(kind: MovementKind, id: string | null, cents: number, date = noticed(now)): void {
    if (cents === 0) return
    const reverses_id = kind === "reversal" ? (rowsOf(id).at(-1)?.id ?? null) : null
    const row = { id: newId(), operation_id: id, kind, amount_cents: cents, reverses_id }
    all.push({ ...row, ...inOpenMonth(date, now) })
  }

  if (attempt.outcome === "taken" && !rowsOf(null).some(({ kind }) => kind === "payment")) {
    add("payment", null, figuresOf(attempt, []).taken, dateOfPurchase(attempt, now))
  }

  // A notification can put an operation in doubt, but only an outcome takes its movement back.
  const operations = facts.operations.map((one) =>
    one.state === "sent" && sumCents(rowsOf(one.id)) !== 0
      ? { ...one, state: "succeeded" as const }
      : one
  )
  for (const operation of operations) {
    const { id, kind } = operation
    const [recorded, moved] = [sumCents(rowsOf(id)), movedBy(operation, attempt)]
    if (moved === 0) add("reversal", id, -recorded)
    else if (recorded === 0 && !isRecordOfReversal(operation, attempt)) {
      const date = rowsOf(id).length === 0 ? dateOfOperation(operation, now) : noticed(now)
      add(kind === "capture" ? "payment" : "refund", id, moved, date)
    }
  }

  // What is left is SIBS going back on the payment itself, or relenting.
  const { taken, returned } = figuresOf(attempt, operations)
  add("reversal", null, taken - returned - sumCents(all))
  return all.slice(facts.movements.length)
}

function movedBy({ kind, state, amount_cents }: Operation, { outcome }: Attempt): number {
  if (state !== "succeeded") return 0
  if (kind === "refund") return -amount_cents
  return kind === "capture" && outcome !== "taken" ? amount_cents : 0
}

/** The merchant records a reversal as a refund. That money has moved already. */
function isRecordOfReversal({ kind, created_at }: Operation, { reversed_at }: Attempt): boolean {
  return kind === "refund" && reversed_at !== null && created_at >= reversed_at
}

function noticed(happened_at: Date): Dated {
  return { happened_at, date_source: "noticed" }
}

/** Where no notification gave a date, `paid_at` is the time of the move to `paid`. */
export function dateOfPurchase({ paid_at, moved_at }: Attempt, now: Date): Dated {
  if (!paid_at || +paid_at === Number(moved_at)) return noticed(paid_at ?? now)
  return { happened_at: paid_at, date_source: "sibs" }
}

function dateOfOperation(operation: MovementFacts["operations"][number], now: Date): Dated {
  const happened_at = operation.occurred_at ?? (!operation.outcome_was_late && operation.sent_at)
  return happened_at ? { happened_at, date_source: "sibs" } : noticed(now)
}

/** A month that has ended may have been exported, so late news of it goes into this one. */
function inOpenMonth(date: Dated, now: Date): Dated {
  if (date.happened_at > now) return { ...date, happened_at: now }
  const monthOf = (instant: Date): string => lisbonDay(instant).slice(0, "YYYY-MM".length)
  return monthOf(date.happened_at) === monthOf(now) ? date : noticed(now)
}
