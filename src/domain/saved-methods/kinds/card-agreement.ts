import { termsOfCard } from "../cards"
import type { SavedRules } from "./rules"

/** Lets the shop charge a card at intervals. A shopper who is present must pass 3-D Secure instead. */
export const cardAgreement: SavedRules = {
  method: "card",
  setting: "card_agreements",
  usages: ["off_session"],
  isCharge: true,
  paysAtCheckout: false,
  savedBy: ({ spg_transaction_id, created_at }, { card, occurred_at }) =>
    // SIBS makes agreements with Visa and Mastercard alone.
    spg_transaction_id && card?.brand !== "amex"
      ? {
          status: "active",
          secret: spg_transaction_id,
          asked_at: occurred_at ? new Date(occurred_at) : created_at,
          ...termsOfCard(card),
        }
      : null,
}
