// Why money is on no order, in a merchant's words. The admin has them in Portuguese, by these names.
import { ERROR_TEXTS } from "../shared/error-texts"
import { formatCents } from "../shared/money"

type Particulars = {
  /** The item or code at fault, or the words of whoever refused. */
  name?: string
  expected_cents?: number
  expected_currency?: string
}

const REASONS = {
  cart_gone: () => "the cart no longer exists",
  cart_changed: ({ expected_cents = 0, expected_currency }) =>
    `the cart was changed, and now comes to ${formatCents(expected_cents, expected_currency)}`,
  other_provider: () => "the shopper has begun to pay the cart another way",
  cart_incomplete: () => "the cart lacks an item, an e-mail address, a country or a delivery",
  item_unavailable: ({ name }) => `"${name}" is no longer sold`,
  out_of_stock: ({ name }) => `there is not enough of "${name}" in stock`,
  promotion_ended: ({ name }) => `the discount "${name}" has ended or is used up`,
  credit_spent: () => "its gift card or store credit has expired, or was spent elsewhere",
  details_changed: () => ERROR_TEXTS.details_changed,
  refused: ({ name }) => `the store refused it, saying "${name}"`,
  failed: ({ name }) => `the store met an error, "${name}"`,
  refund_tried: () => "a refund of it was tried, so no order is made unless you ask",
  rolled_back: () => "the checkout failed after the shopper had been asked to pay",
  order_deleted: () => "its draft order was deleted",
  renewal_failed: () => "the renewal that it was charged for failed before its order was made",
} satisfies Record<string, (particulars: Particulars) => string>

export type NoOrderCause = keyof typeof REASONS

export const NO_ORDER_CAUSES = Object.keys(REASONS) as NoOrderCause[]

/** The part of a problem's detail that says why. `error` is the reason in English. */
export type WhyNoOrder = Particulars & {
  cause?: NoOrderCause
  error?: string
  /** When the cart's completion is next tried. */
  retry_at?: string
}

export function because(cause: NoOrderCause, particulars: Particulars = {}): WhyNoOrder {
  return { cause, ...particulars, error: REASONS[cause](particulars) }
}
