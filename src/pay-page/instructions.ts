import { MBWAY_LIFETIME_MS } from "../domain/methods/mbway"
import { elapsedMs } from "../domain/shared/time"
import {
  formatCountdown,
  formatDeadline,
  formatEuros,
  formatFigure,
  inThrees,
} from "../domain/shopper/format"
import type { Language } from "../domain/shopper/language"
import type { SibsShopperAttempt, SibsCardForm } from "../domain/shopper/payment"
import { TEXTS } from "../domain/shopper/texts/page"

export type Deadline = { instant: string; text: string }
export type Countdown = {
  remainingMs: number
  totalMs: number
  clock: string
  /** The ring's `stroke-dashoffset`: 0 when it is full, and -1 when it is empty. */
  ringOffset: number
}
export type Slip = { lines: { label: string; text: string; copy: string }[]; deadline: Deadline }
export type CardEmbedding = SibsCardForm & { config: string }

export function describeDeadline(instant: string, language: Language): Deadline {
  return { instant, text: formatDeadline(new Date(instant), language) }
}

/** The browser is told how long is left rather than when it ends, as its clock may be wrong. */
export function describeCountdown(attempt: SibsShopperAttempt, now: Date): Countdown {
  const remainingMs = Math.min(elapsedMs(now, new Date(attempt.expires_at)), MBWAY_LIFETIME_MS)
  return {
    remainingMs,
    totalMs: MBWAY_LIFETIME_MS,
    clock: formatCountdown(remainingMs),
    ringOffset: remainingMs / MBWAY_LIFETIME_MS - 1,
  }
}

export function describeSlip(attempt: SibsShopperAttempt, language: Language): Slip {
  const { slip } = TEXTS[language]
  const { amount, expires_at } = attempt
  const entity = attempt.entity ?? ""
  const reference = attempt.reference ?? ""
  return {
    lines: [
      { label: slip.entity, text: entity, copy: entity },
      { label: slip.reference, text: inThrees(reference), copy: reference },
      {
        label: slip.amount,
        text: formatEuros(amount, language),
        copy: formatFigure(amount, language),
      },
    ],
    deadline: describeDeadline(expires_at, language),
  }
}

export function describeCardForm(
  { card_form, amount }: SibsShopperAttempt,
  payUrl: string,
  language: Language
): CardEmbedding | null {
  const config = JSON.stringify({
    paymentMethodList: ["CARD"],
    amount: { value: amount, currency: "EUR" },
    language: TEXTS[language].cardFormLanguage,
    redirectUrl: `${payUrl}/return/${language}`,
    customerData: null,
  })
  return card_form && { ...card_form, config }
}
