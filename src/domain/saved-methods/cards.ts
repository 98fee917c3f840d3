import type { CardFacts } from "../attempts/report"
import type { SavedMethod } from "./saved-method"

/** What may be shown of a card, and the last day of the month in which it expires. */
export function termsOfCard(facts: CardFacts | null): Pick<SavedMethod, "card" | "expires_on"> {
  const { brand = null, last4 = null, exp_month = null, exp_year = null } = facts ?? {}
  const lastDay = exp_month && exp_year ? new Date(Date.UTC(exp_year, exp_month, 0)) : null
  return {
    card: { brand, last4, exp_month, exp_year },
    expires_on: lastDay?.toISOString().slice(0, "yyyy-MM-dd".length) ?? null,
  }
}
