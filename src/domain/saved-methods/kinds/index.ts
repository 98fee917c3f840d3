import type { SibsSettingValues } from "../../accounts/settings"
import type { Method } from "../../shared/vocabulary"
import { SAVED_KINDS, type SavedKind, type Usage } from "../vocabulary"
import { cardAgreement } from "./card-agreement"
import { cardToken } from "./card-token"
import { mandate } from "./mandate"
import type { SavedRules } from "./rules"

export const SAVED_RULES_OF: Record<SavedKind, SavedRules> = {
  mandate,
  card_token: cardToken,
  card_agreement: cardAgreement,
}

export function kindsTurnedOn(values: SibsSettingValues, method?: Method): SavedKind[] {
  return SAVED_KINDS.filter((kind) => {
    const rules = SAVED_RULES_OF[kind]
    return values[rules.setting] === true && rules.method === (method ?? rules.method)
  })
}

/** What a request to save comes to in this store. It may be less than was asked for, never more. */
export function savingFor(
  values: SibsSettingValues,
  method: Method,
  asked: Usage
): { kind: SavedKind; usage: Usage } | null {
  const offers = [asked, "on_session" as const].flatMap((usage) =>
    kindsTurnedOn(values, method)
      .filter((kind) => SAVED_RULES_OF[kind].usages.includes(usage))
      .map((kind) => ({ kind, usage }))
  )
  return offers[0] ?? null
}
