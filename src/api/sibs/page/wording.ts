import type { SibsShopperAttempt, SibsShopperPayment } from "../../../types/shopper"
import type { Screen } from "./screens"
import { TEXTS, type Texts } from "./texts"
import type { Visit } from "./visit"

export type Wording = {
  heading: string
  lead: string
  /** Shown beside the phone field. */
  phoneError: string | null
  /** Shown above everything else. */
  notice: string | null
}

export function chooseWording(screen: Screen, payment: SibsShopperPayment, visit: Visit): Wording {
  const text = TEXTS[visit.language]
  const { attempt, status } = payment
  const failure = status === "requires_action" && attempt ? explainFailure(attempt, text) : null
  const refusal = visit.refusal ? explainRefusal(visit.refusal, text) : null
  const wording: Wording = { ...text.screens[screen], phoneError: null, notice: null }

  if (screen === "phone") {
    const fault = visit.refusal ?? (failure ? attempt?.reason : null)
    return fault?.startsWith("phone_")
      ? { ...wording, phoneError: refusal ?? failure }
      : { ...wording, notice: refusal }
  }
  // Once the order takes no payment, its screen says more than the refusal could.
  if (status !== "pending" && status !== "requires_action") return wording

  const lead = screen === "failed" && failure ? failure : wording.lead
  const isRepeated = refusal === lead || (visit.refusal === "too_many_tries" && isStuck(payment))
  return { ...wording, lead, notice: isRepeated ? null : refusal }
}

/** The order is unpaid, and the page has no try left to offer. */
export function isStuck({ status, methods }: SibsShopperPayment): boolean {
  return status === "requires_action" && methods.length === 0
}

function explainFailure({ method, state, reason }: SibsShopperAttempt, text: Texts): string {
  if (reason === "expired" || state === "expired") return text.expired[method]
  return text.reasons[reason ?? "technical"]
}

function explainRefusal(code: string, text: Texts): string {
  const sentences = new Map(Object.entries({ ...text.reasons, ...text.refusals }))
  return sentences.get(code) ?? text.reasons.technical
}
