import { MathBN } from "@medusajs/framework/utils"

import { toCents } from "../shared/money"

/** A count that Medusa keeps: the uses of a code, or what is spent of a campaign's budget. */
export type Tally = { id: string; used: number; updated_at: string }

/** What completing a cart counted against its promotions. */
export type PromotionUses = {
  promotion_ids: string[]
  discounts: { promotion_id: string; amount: number }[]
  shopper: { customer_id: string | null; customer_email: string | null }
}

/** Our record that an order's promotion uses were counted down. Its id is the order's. */
export type PromotionRevert = {
  id: string
  state: "begun" | "made" | "unknown"
  before: { promotions: { id: string; tallies: Tally[] }[] }
}

export type RevertOutcome = "made" | "not_made" | "unknown"

/**
 * Whether a revert of promotion uses took effect before its process died. Medusa keeps no record
 * of one, but makes it whole or not at all, and only a revert lowers a tally.
 */
export function judgeRevert(before: readonly Tally[], now: readonly Tally[]): RevertOutcome {
  const changes = before.flatMap((was) =>
    now.filter(({ id }) => id === was.id).map((is) => ({ was, is }))
  )
  if (changes.some(({ was, is }) => is.used < was.used)) return "made"
  const isUntouched = changes.every(
    ({ was, is }) => is.used === was.used && is.updated_at === was.updated_at
  )
  return isUntouched ? "not_made" : "unknown"
}

/** A movement on a gift card's or a customer's account. Its euros may have fractions of a cent. */
export type CreditEntry = {
  account_id: string
  type: "credit" | "debit"
  amount: number
  /** The id of the cart or order that it was for, or of whoever made it. */
  reference_id: string
  is_by_hand: boolean
}

export type UnreturnedCredit = {
  account_id: string
  amount: number
  /** A person has credited the account since, perhaps to return this. */
  is_doubtful: boolean
}

/** What a purchase took from each account and has not returned. `entries` run from the oldest. */
export function unreturnedCredit(
  entries: readonly CreditEntry[],
  purchaseIds: readonly string[]
): UnreturnedCredit[] {
  const accounts = new Map<string, UnreturnedCredit>()
  for (const { account_id, type, amount, reference_id, is_by_hand } of entries) {
    const account = accounts.get(account_id) ?? { account_id, amount: 0, is_doubtful: false }
    if (purchaseIds.includes(reference_id)) {
      account.amount = MathBN.add(account.amount, type === "debit" ? amount : -amount).toNumber()
    } else if (is_by_hand && type === "credit" && account.amount > 0) {
      account.is_doubtful = true
    }
    accounts.set(account_id, account)
  }
  return [...accounts.values()].filter(({ amount }) => toCents(amount) > 0)
}
