import { hasMoney } from "../domain/attempts/states"
import { RULES_OF } from "../domain/methods"
import type { Method } from "../domain/shared/vocabulary"
import type { SibsShopperAttempt, SibsShopperPayment } from "../domain/shopper/payment"
import type { Icon } from "./icons"
import type { Visit } from "./visit"

type ScreenTraits = {
  /** How soon the payment may change: in seconds, in hours, or no more. */
  pace: "fast" | "slow" | "final"
  icon?: Icon
  tone?: "good" | "warning"
  /** Nothing on it is typed or copied, so without JavaScript it can reload itself. */
  reloads?: true
  /** It offers new attempts. */
  asks?: true
  /** The shopper chose this in the shop, so the script presses its button. */
  goesOn?: true
}

const TRAITS = {
  preparing: { pace: "fast", icon: "spinner", reloads: true },
  blocked: { pace: "slow", icon: "alert", tone: "warning" },
  start: { pace: "slow", icon: "wallet", asks: true },
  rest: { pace: "slow", icon: "wallet", asks: true },
  phone: { pace: "slow", icon: "mbway", asks: true },
  saved: { pace: "slow", icon: "mbway", asks: true, goesOn: true },
  sending: { pace: "fast", icon: "spinner", reloads: true, asks: true },
  push: { pace: "fast", reloads: true, asks: true },
  push_overdue: { pace: "fast", icon: "spinner", reloads: true, asks: true },
  ordering: { pace: "slow", icon: "multibanco", asks: true, goesOn: true },
  issuing: { pace: "fast", icon: "spinner", reloads: true, asks: true },
  reference: { pace: "slow", asks: true },
  opening_card: { pace: "slow", icon: "card", asks: true, goesOn: true },
  card: { pace: "fast", asks: true },
  confirming: { pace: "fast", icon: "spinner", reloads: true, asks: true },
  uncertain: { pace: "slow", icon: "clock", tone: "warning", asks: true },
  failed: { pace: "slow", icon: "alert", tone: "warning", asks: true },
  confirm_cancel: { pace: "slow", icon: "alert", tone: "warning" },
  canceled: { pace: "final", icon: "closed" },
  still_open: { pace: "fast", icon: "alert", tone: "warning", reloads: true },
  settling: { pace: "fast", icon: "spinner", reloads: true },
  authorized: { pace: "final", icon: "check", tone: "good" },
  deposit: { pace: "final", icon: "check", tone: "good" },
  paid: { pace: "final", icon: "check", tone: "good" },
  review: { pace: "slow", icon: "clock" },
  no_order: { pace: "slow", icon: "clock" },
  order_canceled: { pace: "slow", icon: "clock" },
  paid_twice: { pace: "slow", icon: "alert", tone: "warning" },
  attached: { pace: "final", icon: "check", tone: "good" },
  dealt_with: { pace: "final", icon: "check" },
  returned: { pace: "final", icon: "back" },
  link_expired: { pace: "final", icon: "clock" },
  replaced: { pace: "final", icon: "closed" },
  closed: { pace: "final", icon: "closed" },
  cart_closed: { pace: "final", icon: "closed" },
} satisfies Record<string, ScreenTraits>

export type Screen = keyof typeof TRAITS
export const SCREENS: Record<Screen, ScreenTraits> = TRAITS

/** The payment has all the truth, as `shopperStatus` decided it. This adds what the visit asked for. */
export function chooseScreen(payment: SibsShopperPayment, visit: Visit, now: Date): Screen {
  const { status, status_detail, attempt, pay_first } = payment
  // Money comes first: whatever else is so, its owner must not be asked again or sent away.
  if (status_detail) return status_detail
  if (status === "paid") return payment.outstanding_amount > 0 ? "deposit" : "paid"
  if (status === "authorized" || status === "review") return status
  if (status === "pending" && attempt?.state !== "pending") return "settling"

  const isFresh = status === "requires_action" && pay_first && !attempt
  const hasCanceled = visit.view === "canceled" && (isFresh || status === "closed")
  if ((hasCanceled || status === "closed") && payment.open_attempts.length > 0) return "still_open"
  if (hasCanceled) return "canceled"
  if (payment.blocked || (visit.obstacle && status === "requires_action")) return "blocked"
  if (status === "closed") return pay_first ? "cart_closed" : "closed"
  if (status === "preparing") return status
  if (visit.view === "cancel" && payment.can_cancel && !pay_first) return "confirm_cancel"

  if (visit.view === "phone" && payment.methods.some(needsPhone)) return "phone"
  if (attempt?.state === "pending" && payment.saved_method === "charged") return "confirming"
  if (attempt?.state === "pending") return screenOfLiveAttempt(attempt, visit, now)
  return screenBetweenAttempts(payment, visit)
}

export function needsPhone(method: Method): boolean {
  return RULES_OF[method].needs === "phone"
}

function screenOfLiveAttempt(attempt: SibsShopperAttempt, visit: Visit, now: Date): Screen {
  switch (RULES_OF[attempt.method].startsWith) {
    case "push":
      if (new Date(attempt.expires_at) <= now) return "push_overdue"
      return attempt.is_started ? "push" : "sending"
    case "reference":
      return attempt.reference ? "reference" : "issuing"
    case "form":
      return attempt.card_form && visit.view !== "returned" ? "card" : "confirming"
  }
}

function screenBetweenAttempts(payment: SibsShopperPayment, visit: Visit): Screen {
  const { attempt, method, methods, paid_amount } = payment
  if (paid_amount > 0 && (!attempt || hasMoney(attempt.state))) return "rest"

  const isOffered = methods.includes(method)
  if (isOffered && needsPhone(method) && payment.saved_method === "chosen") {
    return visit.refusal ? "start" : "saved"
  }
  if (isOffered && needsPhone(method) && !hasUsablePhone(attempt)) return "phone"
  if (attempt) return attempt.state === "uncertain" ? "uncertain" : "failed"
  if (!isOffered || visit.refusal) return "start"
  if (RULES_OF[method].startsWith === "form") return "opening_card"
  return payment.pay_first ? "ordering" : "start"
}

function hasUsablePhone(attempt: SibsShopperAttempt | null): boolean {
  return Boolean(attempt?.masked_phone) && !attempt?.reason?.startsWith("phone_")
}
