import type {
  SibsCartObstacle,
  SibsShopperAttempt,
  SibsShopperPayment,
} from "../domain/shopper/payment"
import { TEXTS, type Texts } from "../domain/shopper/texts/page"
import { SCREENS, type Screen } from "./screens"
import type { Visit } from "./visit"

export type Wording = {
  heading: string
  lead: string
  /** Shown beside the phone field. */
  phoneError: string | null
  /** Shown above everything else. */
  notice: string | null
  /** Why the page has no attempt left to offer. */
  whyStuck: string | null
}

export function chooseWording(screen: Screen, payment: SibsShopperPayment, visit: Visit): Wording {
  const text = TEXTS[visit.language]
  const { attempt, status } = payment
  const obstacle = payment.blocked ?? visit.obstacle
  const blocked = obstacle && explainObstacle(obstacle, text)
  const plain: Wording = { ...text.screens[screen], phoneError: null, notice: null, whyStuck: null }
  if (screen === "blocked" && blocked) return { ...plain, lead: blocked }
  if (screen === "still_open" && !payment.pay_first) return { ...plain, lead: text.closedButOpen }
  // Where no payment is asked for, the screen says more than a refusal could.
  if (!SCREENS[screen].asks) return plain

  const isBetweenAttempts = status === "requires_action"
  const failure = isBetweenAttempts && attempt ? explainFailure(attempt, text) : null
  const refusal = blocked ?? (visit.refusal ? explainRefusal(visit.refusal, text) : null)
  if (screen === "phone") {
    const fault = visit.refusal ?? (failure ? attempt?.reason : null)
    return fault?.startsWith("phone_")
      ? { ...plain, phoneError: refusal ?? failure }
      : { ...plain, notice: refusal ?? (payment.saved_method === "charged" ? failure : null) }
  }

  const lead = screen === "failed" && failure ? failure : plain.lead
  const whyNone = payment.retries_left > 0 ? text.noMethods : text.refusals.too_many_tries
  const whyStuck = isBetweenAttempts && payment.methods.length === 0 ? whyNone : null
  const isSaid = refusal === lead || refusal === whyStuck
  return { ...plain, lead, whyStuck, notice: isSaid ? null : refusal }
}

function explainFailure({ method, state, reason }: SibsShopperAttempt, text: Texts): string {
  if (reason === "expired" || state === "expired") return text.expired[method]
  return text.reasons[reason ?? "technical"]
}

function explainObstacle({ code, message, name }: SibsCartObstacle, text: Texts): string {
  return code === "store_rule" ? message : text.blocked[code](name ?? "")
}

function explainRefusal(code: string, text: Texts): string {
  const sentences = new Map(Object.entries({ ...text.reasons, ...text.refusals }))
  return sentences.get(code) ?? text.reasons.technical
}
