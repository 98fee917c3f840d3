import { RULES_OF } from "../domain/methods"
import type { Method } from "../domain/shared/vocabulary"
import type { Language } from "../domain/shopper/language"
import type { SibsShopperPayment } from "../domain/shopper/payment"
import { TEXTS } from "../domain/shopper/texts/page"
import { needsPhone, SCREENS, type Screen } from "./screens"
import { queryOf } from "./visit"

/** With `href` it leads to the phone form. Without, it posts `method` and starts an attempt. */
type Choice = { method: Method; label: string; hint: string; href: string | null }

export type Choices = {
  /** The main button, which starts an attempt with nothing typed. */
  main: { method: Method; label: string } | null
  /** The method that the phone form posts. */
  phoneMethod: Method | null
  /** Each of its forms has a box for saving MB WAY. */
  offersSaving: boolean
  others: Choice[]
  othersHeading: string
}

const REPEATING_SCREENS: Screen[] = [
  "opening_card",
  "ordering",
  "push_overdue",
  "uncertain",
  "failed",
]
const SCREENS_WITH_NO_METHOD: Screen[] = ["start", "rest"]

/** The new attempts that a screen offers. */
export function listChoices(
  screen: Screen,
  payment: SibsShopperPayment,
  language: Language
): Choices {
  const text = TEXTS[language]
  const methods = SCREENS[screen].asks ? payment.methods : []
  const phoneMethod = (screen === "phone" && methods.find(needsPhone)) || null
  const isUndecided = SCREENS_WITH_NO_METHOD.includes(screen)

  function isOffered(method: Method): boolean {
    if (phoneMethod) return method !== phoneMethod
    // MB WAY stays on offer beside itself, for another number.
    return isUndecided || needsPhone(method) || method !== payment.method
  }

  function toChoice(method: Method): Choice {
    if (placesOrder(method, payment)) {
      return { method, label: text.methods[method].label, hint: text.placesOrder.hint, href: null }
    }
    if (!needsPhone(method)) return { method, ...text.methods[method], href: null }
    const isAnother = !isUndecided && payment.attempt?.method === method
    const wording = isAnother ? text.otherNumber : text.methods[method]
    return { method, ...wording, href: queryOf({ language, view: "phone" }) }
  }

  return {
    main: phoneMethod
      ? offerPhone(phoneMethod, payment, language)
      : repeat(screen, payment, language),
    phoneMethod,
    offersSaving: phoneMethod !== null && payment.saved_method === "offered",
    others: methods.filter(isOffered).map(toChoice),
    othersHeading: isUndecided ? text.waysToPay : text.otherWays,
  }
}

function repeat(screen: Screen, payment: SibsShopperPayment, language: Language): Choices["main"] {
  const text = TEXTS[language]
  const { method, methods, attempt } = payment
  if (screen === "saved") return { method, label: text.saved.pay }
  if (!REPEATING_SCREENS.includes(screen) || !methods.includes(method)) return null
  if (placesOrder(method, payment)) return { method, label: text.placesOrder.button }
  return { method, label: attempt ? text.repeat[method] : text.begin[method] }
}

function placesOrder(method: Method, { pay_first }: SibsShopperPayment): boolean {
  return pay_first && RULES_OF[method].needsOrder
}

/** A shopper who has come to the form from an unpaid request wants another number. */
function offerPhone(
  method: Method,
  { offered_phone, attempt }: SibsShopperPayment,
  language: Language
): Choices["main"] {
  if (!offered_phone || (attempt?.masked_phone && attempt.state !== "paid")) return null
  return { method, label: TEXTS[language].phone.sendTo(offered_phone.replace(" ", "\u00a0")) }
}
