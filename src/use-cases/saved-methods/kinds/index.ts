import type { SavedKind } from "../../../domain/saved-methods/vocabulary"
import type { SavedCalls } from "./calls"
import { cardAgreement } from "./card-agreement"
import { cardToken } from "./card-token"
import { mandate } from "./mandate"

export const CALLS_OF: Record<SavedKind, SavedCalls> = {
  mandate,
  card_token: cardToken,
  card_agreement: cardAgreement,
}
