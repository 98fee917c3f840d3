import type { SibsShopperAttempt, SibsShopperPayment } from "../../../types/shopper"
import type { Icon } from "./icons"
import type { Visit } from "./visit"

type ScreenTraits = {
  /** How soon the payment may change: in seconds, in hours, or no more. */
  pace: "fast" | "slow" | "final"
  icon?: Icon
  tone?: "good" | "warning"
  /** Nothing on it is typed or copied, so without JavaScript it can reload itself. */
  reloads?: true
}

const TRAITS = {
  preparing: { pace: "fast", icon: "spinner", reloads: true },
  start: { pace: "slow", icon: "wallet" },
  phone: { pace: "slow", icon: "mbway" },
  push: { pace: "fast", reloads: true },
  push_overdue: { pace: "fast", icon: "spinner", reloads: true },
  issuing: { pace: "fast", icon: "spinner", reloads: true },
  reference: { pace: "slow" },
  opening_card: { pace: "slow", icon: "card" },
  card: { pace: "fast" },
  confirming: { pace: "fast", icon: "spinner", reloads: true },
  uncertain: { pace: "slow", icon: "clock", tone: "warning" },
  failed: { pace: "slow", icon: "alert", tone: "warning" },
  settling: { pace: "fast", icon: "spinner", reloads: true },
  authorized: { pace: "final", icon: "check", tone: "good" },
  paid: { pace: "final", icon: "check", tone: "good" },
  review: { pace: "slow", icon: "clock" },
  closed: { pace: "final", icon: "closed" },
} satisfies Record<string, ScreenTraits>

export type Screen = keyof typeof TRAITS
export const SCREENS: Record<Screen, ScreenTraits> = TRAITS

export function chooseScreen(payment: SibsShopperPayment, visit: Visit, now: Date): Screen {
  const { status, attempt, method, methods } = payment
  if (status !== "pending" && status !== "requires_action") return status

  // Pending with no live try: SIBS has the money, and it is on its way to the order.
  if (status === "pending" && attempt?.state !== "pending") return "settling"

  const takesMbway = methods.includes("mbway")
  if (visit.view === "phone" && takesMbway) return "phone"
  if (attempt?.state === "pending") return screenOfLiveTry(attempt, visit, now)

  if (method === "mbway" && takesMbway && !hasUsablePhone(attempt)) return "phone"
  if (attempt) return attempt.state === "uncertain" ? "uncertain" : "failed"
  // After a refusal the shopper must press the button, or the page would post in a loop.
  return method === "card" && methods.includes("card") && !visit.refusal ? "opening_card" : "start"
}

function screenOfLiveTry(attempt: SibsShopperAttempt, visit: Visit, now: Date): Screen {
  switch (attempt.method) {
    case "mbway":
      return new Date(attempt.expires_at) > now ? "push" : "push_overdue"
    case "multibanco":
      return attempt.reference ? "reference" : "issuing"
    case "card":
      return attempt.card_form && visit.view !== "returned" ? "card" : "confirming"
  }
}

function hasUsablePhone(attempt: SibsShopperAttempt | null): boolean {
  return Boolean(attempt?.masked_phone) && !attempt?.reason?.startsWith("phone_")
}
