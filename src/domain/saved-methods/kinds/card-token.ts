import { termsOfCard } from "../cards"
import type { SavedRules } from "./rules"

/** A card that SIBS' form offers again. The shopper still types its security code. */
export const cardToken: SavedRules = {
  method: "card",
  setting: "saved_cards",
  usages: ["on_session"],
  isCharge: false,
  paysAtCheckout: true,
  // SIBS gives a token only if the shopper agreed to it in the form.
  savedBy: (_attempt, { card }) =>
    card?.token ? { status: "active", secret: card.token, ...termsOfCard(card) } : null,
}
