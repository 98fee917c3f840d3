import { sumCents } from "./money"
import type { OperationKind, OperationState, Outcome } from "./vocabulary"

export type Funds = {
  spg_transaction_id: string | null
  outcome: Outcome | null
  received_cents: number | null
}

export type Entry = {
  kind: OperationKind
  state: OperationState
  amount_cents: number
  spg_transaction_id: string | null
  target_spg_transaction_id: string
}

/** So many cents of the payment or capture that SIBS knows by this id. */
export type Part = { target_spg_transaction_id: string; amount_cents: number }

export function succeededCents(entries: readonly Entry[], kind: OperationKind): number {
  return sumCents(entries.filter((entry) => entry.kind === kind && entry.state === "succeeded"))
}

/** What is still held. An operation with no outcome yet counts as having gone through. */
export function heldCents(funds: Funds, entries: readonly Entry[]): number {
  if (funds.outcome !== "held") return 0
  const spent = entries.filter((entry) => entry.kind !== "refund" && entry.state !== "refused")
  return (funds.received_cents ?? 0) - sumCents(spent)
}

/** What can still be returned. SIBS refunds a captured hold by the id of each capture. */
export function refundableParts(funds: Funds, entries: readonly Entry[]): Part[] {
  const left = new Map<string, number>()
  const add = (id: string, cents: number): unknown => left.set(id, (left.get(id) ?? 0) + cents)

  if (funds.outcome === "taken" && funds.spg_transaction_id) {
    add(funds.spg_transaction_id, funds.received_cents ?? 0)
  }
  for (const entry of entries) {
    if (entry.kind === "capture" && entry.state === "succeeded" && funds.outcome === "held") {
      add(entry.spg_transaction_id ?? entry.target_spg_transaction_id, entry.amount_cents)
    } else if (entry.kind === "refund" && entry.state !== "refused") {
      add(entry.target_spg_transaction_id, -entry.amount_cents)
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
  entries: readonly Entry[]
): Part[] {
  if (kind === "refund") return refundableParts(funds, entries)
  const amount_cents = heldCents(funds, entries)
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
