import type { Attempt, Operation } from "../shared/records"
import { notAllowed } from "../shared/refusals"
import type { ProblemKind } from "../shared/vocabulary"

/** The problems of money that SIBS has and no order does. */
export const STRAY_KINDS: readonly ProblemKind[] = [
  "amount_mismatch",
  "paid_after_cancel",
  "paid_twice",
  "paid_without_order",
]

/** Stray money is what Status has confirmed, in euros, and is on no order. */
export function whyNotStray(attempt: Attempt): Error | null {
  if (attempt.destination === "order") {
    return notAllowed("This money is on an order already.", "money_on_order")
  }
  if (attempt.received_cents === null) {
    return notAllowed(
      "SIBS' Status API has not confirmed this money. Check the payment first.",
      "money_unconfirmed"
    )
  }
  if (attempt.received_currency === "EUR") return null
  return notAllowed(
    "This money is not in euros. Return it in SIBS' Backoffice, then dismiss this.",
    "money_not_in_euros"
  )
}

export function refuseUnlessWhole(stray: Attempt, operations: readonly Operation[]): void {
  const refusal = whyNotStray(stray)
  if (refusal) throw refusal
  const isReturned = operations.some(
    ({ kind, state }) => state !== "refused" && (kind === "refund" || stray.outcome === "held")
  )
  if (isReturned || stray.reversed_at) {
    throw notAllowed("This money is being returned, so it cannot be attached.", "money_returned")
  }
}
