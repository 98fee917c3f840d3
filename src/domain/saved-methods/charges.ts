import { isLive } from "../attempts/attempts"
import { isUndecided, reportsFailure } from "../attempts/states"
import { ERROR_TEXTS } from "../shared/error-texts"
import type { Attempt, Problem } from "../shared/records"
import { notAllowed } from "../shared/refusals"
import type { FailureReason } from "../shared/vocabulary"
import type { SavedMethod } from "./saved-method"

/** Whether a charge has taken money that no order shows, or still may. No second one is sent then. */
export function isChargeOpen(attempt: Attempt, problems: readonly Problem[], now: Date): boolean {
  if (!attempt.is_charge || attempt.applied_at) return false

  const own = problems.filter(({ transaction_id }) => transaction_id === attempt.id)
  if (own.some(({ status }) => status === "open")) return true
  const rulings = own.map(({ resolution }) => resolution)
  if (rulings.includes("dismissed") || rulings.includes("refunded")) return false

  // No first reply is final, not even a refusal.
  const isUnconfirmed =
    attempt.state === "declined" &&
    attempt.started_at !== null &&
    !reportsFailure(attempt.outcome) &&
    now < attempt.deadline
  return isUndecided(attempt.state) || attempt.received_cents !== null || isUnconfirmed
}

/** While one is, the shopper is neither asked to pay nor let to give up. */
export function isChargeInFlight(attempt: Attempt): boolean {
  return attempt.is_charge && isLive(attempt)
}

export function chargeStillOpen(): Error {
  return notAllowed(
    "An earlier charge of this payment method or order is not settled yet, so nothing was sent. Try again in a moment, and see SIBS → Problems if it lasts.",
    "charge_unresolved"
  )
}

/** Why a method that has just been looked at takes no charge, if so. */
export function reasonNotToCharge({ status, end_reason, card }: SavedMethod): FailureReason | null {
  if (status === "active") return null
  return card && end_reason === "expired" ? "card_expired" : "method_inactive"
}

const MESSAGES: Partial<Record<FailureReason, string>> = {
  over_limit: "MB WAY refused the charge. It may be over the limit that was set in the app.",
  card_expired: ERROR_TEXTS.card_expired,
  method_inactive: ERROR_TEXTS.method_inactive,
  insufficient_funds: "The charge was declined for lack of funds.",
  declined: "The charge was declined.",
  amount_mismatch: "SIBS reports another amount than was charged. See SIBS → Problems.",
}

export function describeFailedCharge(reason: FailureReason | null): string {
  return MESSAGES[reason ?? "technical"] ?? "SIBS did not make the charge."
}
