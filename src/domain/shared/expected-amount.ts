import { formatCents, toCents, toEuros } from "./money"
import { notAllowed } from "./refusals"

/** The sum that we work out can change after the merchant has seen it and agreed to it. */
export function refuseUnlessExpected(cents: number, expectedEuros: number | undefined): void {
  if (expectedEuros === undefined || toCents(expectedEuros) === cents) return
  throw notAllowed(
    `The amount is now ${formatCents(cents)}, not ${formatCents(toCents(expectedEuros))}, so nothing was done.`,
    "amount_changed",
    { amount: toEuros(cents), expected_amount: expectedEuros }
  )
}
