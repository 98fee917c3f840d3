import type { Method } from "../../../domain/vocabulary"
import type { SibsShopperPayment } from "../../../types/shopper"
import type { Screen } from "./screens"
import { TEXTS } from "./texts"
import { queryOf, type Language } from "./visit"

/** With `href` it leads to the phone form. Without, it posts `method` and starts a try. */
type Choice = { method: Method; label: string; hint: string; href: string | null }

export type Choices = {
  /** The main button: the same method once more. */
  repeat: { method: Method; label: string } | null
  others: Choice[]
}

const REPEATING_SCREENS: Screen[] = ["opening_card", "push_overdue", "uncertain", "failed"]

/** The new tries that a screen offers. */
export function listChoices(
  screen: Screen,
  payment: SibsShopperPayment,
  language: Language
): Choices {
  const text = TEXTS[language]
  const { method: current, methods, attempt } = payment
  const repeats = REPEATING_SCREENS.includes(screen) && methods.includes(current)
  const repeatLabel = attempt ? text.repeat[current] : text.openCardForm

  function isOffered(method: Method): boolean {
    if (screen === "start") return true
    if (screen === "settling") return false
    // MB WAY stays on offer beside itself, for another number.
    return method === "mbway" ? screen !== "phone" : screen === "phone" || method !== current
  }

  function toChoice(method: Method): Choice {
    if (method !== "mbway") return { method, ...text.methods[method], href: null }
    const wording = attempt?.method === "mbway" ? text.otherNumber : text.methods.mbway
    return { method, ...wording, href: queryOf({ language, view: "phone" }) }
  }

  return {
    repeat: repeats ? { method: current, label: repeatLabel } : null,
    others: methods.filter(isOffered).map(toChoice),
  }
}
