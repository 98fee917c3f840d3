import type { Language } from "../domain/shopper/language"
import type { SibsShopperPayment } from "../domain/shopper/payment"
import { TEXTS } from "../domain/shopper/texts/page"
import { SCREENS, type Screen } from "./screens"
import { queryOf } from "./visit"

export type Exits = {
  /** The way back to the shop, as the screen's main button or as a link below it. */
  shop: { href: string; isMain: boolean } | null
  /** With `href` it leads to a question first. Without, it cancels. */
  cancel: { label: string; href: string | null } | null
}

/** There is nothing left to do on these but leave. */
const LAST_SCREENS: Screen[] = ["blocked", "reference", "no_order", "order_canceled", "paid_twice"]

export function listExits(screen: Screen, payment: SibsShopperPayment, language: Language): Exits {
  const { pace, asks } = SCREENS[screen]
  const mayThank = mayBeThanked(screen, payment)
  const href = (mayThank ? payment.return_url : null) ?? payment.cancel_url
  // A shopper whose card is being confirmed has paid, as far as they can tell.
  const mayCancel = asks && payment.can_cancel && screen !== "confirming"
  const cancel = mayCancel ? describeCancel(payment, language) : null
  // Merely leaving would keep the stock and codes that cancelling frees.
  const staysHere = (cancel && !mayThank) || screen === "settling" || screen === "confirm_cancel"
  const isMain = pace === "final" || LAST_SCREENS.includes(screen)
  return { shop: href && !staysHere ? { href, isMain } : null, cancel }
}

/** `return_url` is the shop's thank-you page: for those who have paid, or have a reference to pay. */
function mayBeThanked(screen: Screen, payment: SibsShopperPayment): boolean {
  if (SCREENS[screen].tone === "good" || screen === "paid_twice") return true
  const { attempt, paid_amount } = payment
  const hasOpenReference = [attempt, ...payment.open_attempts].some(
    (one) => one?.state === "pending" && one.reference !== null
  )
  return Boolean(SCREENS[screen].asks) && (hasOpenReference || paid_amount > 0)
}

/** A cart outlives a slip of the finger, and an order does not. */
function describeCancel(payment: SibsShopperPayment, language: Language): Exits["cancel"] {
  const { cancel } = TEXTS[language]
  if (!payment.pay_first) {
    return { label: cancel.order, href: queryOf({ language, view: "cancel" }) }
  }
  return { label: payment.cancel_url ? cancel.andReturn : cancel.payment, href: null }
}
