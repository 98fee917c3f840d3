import type { Attempt, Operation } from "../shared/records"
import { notAllowed } from "../shared/refusals"

/** Stray money is what Status has confirmed, in euros, and is on no order. */
export function refuseUnlessStray(attempt: Attempt): void {
  if (attempt.destination === "order") throw notAllowed("This money is on an order already.")
  if (attempt.received_cents === null) {
    throw notAllowed("SIBS' Status API has not confirmed this money. Check the payment first.")
  }
  if (attempt.received_currency !== "EUR") {
    throw notAllowed(
      "This money is not in euros. Return it in SIBS' Backoffice, then dismiss this."
    )
  }
}

export function refuseUnlessWhole(stray: Attempt, operations: readonly Operation[]): void {
  refuseUnlessStray(stray)
  const isReturned = operations.some(
    ({ kind, state }) => state !== "refused" && (kind === "refund" || stray.outcome === "held")
  )
  if (isReturned) throw notAllowed("This money is being returned, so it cannot be attached.")
}
