import { isUndecided } from "../domain/attempts/states"
import { formatEuros } from "../domain/shopper/format"
import type { Language } from "../domain/shopper/language"
import type { SibsShopperAttempt, SibsShopperPayment } from "../domain/shopper/payment"
import { TEXTS } from "../domain/shopper/texts/page"
import { describeSlip, type Slip } from "./instructions"
import type { Screen } from "./screens"

/** What else could take the shopper's money, beside the attempt on the screen. */
export type Warnings = {
  warnings: string[]
  /** Said above the other ways to pay. */
  othersWarning: string | null
  openSlip: Slip | null
}

/** These show something else while the payment's own attempt goes on. */
const SCREENS_AWAY: Screen[] = ["phone", "blocked", "confirm_cancel"]

export function listWarnings(
  screen: Screen,
  { status, attempt, open_attempts }: SibsShopperPayment,
  language: Language,
  now: Date
): Warnings {
  const text = TEXTS[language].warnings
  const isLeft =
    SCREENS_AWAY.includes(screen) && attempt?.masked_phone && isUndecided(attempt.state)
  const open = isLeft ? [...open_attempts, attempt] : open_attempts
  const isPaid = status === "paid" || status === "authorized" || status === "review"

  function warnOf(one: SibsShopperAttempt): string {
    const amount = formatEuros(one.amount, language)
    const isInApp = one.is_started && one.state !== "uncertain" && new Date(one.expires_at) > now
    if (!isInApp || !one.masked_phone) return text.noAnswer(amount)
    const advice = isPaid ? text.doNotApprove : text.approvedOrNot
    return `${text.push(amount, one.masked_phone.replace(" ", "\u00a0"))} ${advice}`
  }

  const reference = open.findLast((one) => one.reference)
  return {
    warnings: [...new Set(open.filter((one) => !one.reference).map(warnOf))],
    othersWarning: screen === "push" ? text.beforeAnother : null,
    openSlip: reference && screen !== "reference" ? describeSlip(reference, language) : null,
  }
}
