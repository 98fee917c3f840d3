import type { SibsPaymentMethod } from "../../../types"
import type { Wording } from "../../lib/wording"

/** Such as `MB WAY +351 ••••••678`, or `Visa •••• 4242`. */
export function nameOf({ method, card, masked_phone }: SibsPaymentMethod, { t }: Wording): string {
  const kind = t(card?.brand ? `saved.brand.${card.brand}` : `method.${method}`)
  return [kind, masked_phone, card?.last4 && `•••• ${card.last4}`].filter(Boolean).join(" ")
}

export function termsOf({ limit, expires_on }: SibsPaymentMethod, { t, money }: Wording): string {
  return [
    limit !== null && t("saved.limit", { amount: money(limit) }),
    expires_on && t("saved.validUntil", { day: expires_on }),
  ]
    .filter(Boolean)
    .join(" · ")
}
