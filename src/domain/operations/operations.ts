import type { Move } from "../attempts/attempts"
import { sumCents } from "../shared/money"
import type { Attempt, NewOperation } from "../shared/records"
import type { OperationKind, Outcome } from "../shared/vocabulary"

type Funds = {
  spg_transaction_id: string | null
  outcome: Outcome | null
  received_cents: number | null
}

/** So many cents of the payment or capture that SIBS knows by this id. */
export type Part = { target_spg_transaction_id: string; amount_cents: number }

export function operationsOn<Row extends { transaction_id: string }>(
  attempt: { id: string },
  operations: readonly Row[]
): Row[] {
  return operations.filter((operation) => operation.transaction_id === attempt.id)
}

/** The cancellation of a reference. No money rides on it, even if the reference is then paid. */
export function isWithdrawal({ kind }: NewOperation, { is_hold }: { is_hold: boolean }): boolean {
  return kind === "cancellation" && !is_hold
}

export function succeededCents(operations: readonly NewOperation[], kind: OperationKind): number {
  return sumCents(
    operations.filter((operation) => operation.kind === kind && operation.state === "succeeded")
  )
}

/** SIBS' side of a payment, in cents. Every list, export and event reads these. */
export type Figures = { taken: number; returned: number; held: number }

export function figuresOf(attempt: Attempt, operations: readonly NewOperation[]): Figures {
  const made = operations.filter(({ state }) => state === "succeeded")
  const taken =
    attempt.outcome === "taken"
      ? (attempt.received_cents ?? attempt.amount_cents)
      : succeededCents(made, "capture")
  return attempt.reversed_at
    ? { taken, returned: taken, held: 0 }
    : { taken, returned: succeededCents(made, "refund"), held: heldCents(attempt, made) }
}

/** Status reads the same before and after a capture or a release, so the operations have to say. */
export function moveAfter(attempt: Attempt, operations: readonly NewOperation[]): Move | null {
  const made = operations.filter(({ state }) => state === "succeeded")
  if (attempt.outcome === "taken" || heldCents(attempt, made) > 0) return null
  return succeededCents(made, "capture") > 0
    ? { to: "paid", cause: "operation" }
    : { to: "canceled", reason: "canceled", cause: "operation" }
}

/** What is still held. An operation with no outcome yet counts as having gone through. */
export function heldCents(funds: Funds, operations: readonly NewOperation[]): number {
  if (funds.outcome !== "held") return 0
  const spent = operations.filter(
    (operation) => operation.kind !== "refund" && operation.state !== "refused"
  )
  return (funds.received_cents ?? 0) - sumCents(spent)
}

/** What can still be returned. SIBS refunds a captured hold by the id of each capture. */
export function refundableParts(funds: Funds, operations: readonly NewOperation[]): Part[] {
  const left = new Map<string, number>()
  const add = (id: string, cents: number): unknown => left.set(id, (left.get(id) ?? 0) + cents)

  if (funds.outcome === "taken" && funds.spg_transaction_id) {
    add(funds.spg_transaction_id, funds.received_cents ?? 0)
  }
  for (const operation of operations) {
    if (
      operation.kind === "capture" &&
      operation.state === "succeeded" &&
      funds.outcome === "held"
    ) {
      add(
        operation.spg_transaction_id ?? operation.target_spg_transaction_id,
        operation.amount_cents
      )
    } else if (operation.kind === "refund" && operation.state !== "refused") {
      add(operation.target_spg_transaction_id, -operation.amount_cents)
    }
  }
  return [...left]
    .filter(([, cents]) => cents > 0)
    .map(([id, cents]) => ({ target_spg_transaction_id: id, amount_cents: cents }))
}

/** What an operation of this kind can draw on. */
export function availableParts(
  kind: OperationKind,
  funds: Funds,
  operations: readonly NewOperation[]
): Part[] {
  if (kind === "refund") return refundableParts(funds, operations)
  const amount_cents = heldCents(funds, operations)
  return funds.spg_transaction_id && amount_cents > 0
    ? [{ target_spg_transaction_id: funds.spg_transaction_id, amount_cents }]
    : []
}

/** The next call towards `cents`: all of it where one part holds it. Null if there is too little. */
export function nextPart(available: readonly Part[], cents: number): Part | null {
  if (cents > sumCents(available)) return null
  const part = available.find(({ amount_cents }) => amount_cents >= cents) ?? available[0]
  return part ? { ...part, amount_cents: Math.min(cents, part.amount_cents) } : null
}

/** So many cents, part by part. Null if there is too little. */
export function partsFor(available: readonly Part[], cents: number): Part[] | null {
  const part = nextPart(available, cents)
  if (!part || part.amount_cents === cents) return part && [part]
  const rest = partsFor(available.slice(1), cents - part.amount_cents)
  return rest && [part, ...rest]
}
