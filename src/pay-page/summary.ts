import { formatEuros } from "../domain/shopper/format"
import type { Language } from "../domain/shopper/language"
import type { SibsShopperPayment } from "../domain/shopper/payment"
import { TEXTS } from "../domain/shopper/texts/page"
import { SCREENS, type Screen } from "./screens"

export type Summary = {
  /** What is being paid: an order by its number, or a basket. */
  subject: string
  amount: string
  /** What has been paid and what is owed, where the amount alone would mislead. */
  balance: { label: string; amount: string }[]
}

/** These show an attempt that has its own amount. The others show what a new one would ask. */
const SCREENS_OF_ATTEMPT: Screen[] = [
  "sending",
  "push",
  "issuing",
  "reference",
  "card",
  "confirming",
]

export function summarize(
  screen: Screen,
  payment: SibsShopperPayment,
  language: Language
): Summary {
  const text = TEXTS[language]
  const { order_number, pay_first, paid_amount, outstanding_amount } = payment
  const amount = amountOn(screen, payment)
  const isPartial = outstanding_amount > 0 && (paid_amount > 0 || outstanding_amount !== amount)
  const showsBalance = screen === "deposit" || (SCREENS[screen].asks && isPartial)
  const lines = [
    { label: text.balance.paid, euros: showsBalance ? paid_amount : 0 },
    { label: text.balance.returned, euros: payment.returned_amount },
    { label: text.balance.unplaced, euros: payment.unplaced_amount },
    { label: text.balance.owed, euros: showsBalance ? outstanding_amount : 0 },
  ].filter(({ euros }) => euros > 0)

  const unnumbered = pay_first ? text.basket : text.total
  return {
    subject: order_number === null ? unnumbered : text.order(order_number),
    amount: formatEuros(amount, language),
    balance: lines.map(({ label, euros }) => ({ label, amount: formatEuros(euros, language) })),
  }
}

function amountOn(screen: Screen, payment: SibsShopperPayment): number {
  const { asks, tone } = SCREENS[screen]
  if (screen === "link_expired") return payment.outstanding_amount
  if (tone === "good") return payment.paid_amount || payment.amount
  return asks && !SCREENS_OF_ATTEMPT.includes(screen) ? payment.next_amount : payment.amount
}
