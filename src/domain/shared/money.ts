import type { BigNumberInput } from "@medusajs/framework/types"
import { MathBN } from "@medusajs/framework/utils"

/** The nearest cent, halves up. Decimal maths, since as a float 1.005 × 100 is under 100.5. */
export function toCents(euros: BigNumberInput): number {
  const cents = MathBN.mult(euros, 100).integerValue().toNumber()
  if (!Number.isSafeInteger(cents)) {
    throw new RangeError("The amount is not a sum of euros that can be counted in cents.")
  }
  return cents
}

export function isWholeCents(euros: BigNumberInput): boolean {
  return MathBN.mult(euros, 100).isInteger()
}

export function toEuros(cents: number): number {
  return cents / 100
}

export function formatCents(cents: number, currency = "EUR"): string {
  return `${toEuros(cents).toFixed(2)} ${currency}`
}

export function sumCents(items: readonly { amount_cents: number }[]): number {
  return items.reduce((total, item) => total + item.amount_cents, 0)
}

/** Medusa forgives an order one cent either way, since its totals are not rounded. */
export function forgiveACent(cents: number): number {
  return Math.abs(cents) <= 1 ? 0 : cents
}

/** Amounts are stored as 32-bit integers. */
export const MAX_CENTS = 999_999_999
