import type { FailureReason, Outcome, AttemptState } from "../shared/vocabulary"

const ENDINGS = ["declined", "failed", "expired", "canceled"] as const

const NEXT_STATES: Record<AttemptState, readonly AttemptState[]> = {
  pending: ["uncertain", ...ENDINGS, "authorized", "paid"],
  uncertain: [...ENDINGS, "authorized", "paid"],
  declined: ["authorized", "paid"],
  failed: ["authorized", "paid"],
  expired: ["authorized", "paid"],
  canceled: ["paid"],
  authorized: ["paid", "canceled"],
  paid: [],
}

export function canMove(from: AttemptState, to: AttemptState): boolean {
  return NEXT_STATES[from].includes(to)
}

export function hasMoney(state: AttemptState): boolean {
  return state === "authorized" || state === "paid"
}

export function isUndecided(state: AttemptState): boolean {
  return state === "pending" || state === "uncertain"
}

export function reportsMoney(outcome: Outcome | null): boolean {
  return outcome === "held" || outcome === "taken"
}

/** SIBS' last word that there is no money. */
export function reportsFailure(outcome: Outcome | null): boolean {
  return outcome === "declined" || outcome === "error"
}

/** Whether a notification's claim is news of this state. */
export function claimsState(claim: Outcome | null, state: AttemptState): boolean {
  if (hasMoney(state)) return reportsMoney(claim)
  return !isUndecided(state) && (reportsFailure(claim) || claim === state)
}

/** Whether Status has caught up with, or overtaken, what a notification claimed. */
export function confirms(status: Outcome, claim: Outcome): boolean {
  if (reportsMoney(status)) return true
  if (reportsMoney(claim)) return false
  const isOpen = (outcome: Outcome): boolean => outcome === "waiting" || outcome === "processing"
  return isOpen(claim) || !isOpen(status)
}

const REASONS_BY_CODE = new Map<string, FailureReason>([
  ["E0500", "not_accepted"],
  ["01.106.0004", "not_accepted"],
  ["10.106.0001", "refused_by_shopper"],
  ["01.106.0001", "refused_by_shopper"],
  ["E0612", "canceled"],
  ["E0501", "phone_invalid"],
  ["E0504", "phone_invalid"],
  ["E0506", "phone_not_registered"],
  ["E0113", "insufficient_funds"],
  ["E0518", "over_limit"],
  ["E0119", "declined"],
])

export function reasonOfCode(code: string | null, fallback: FailureReason): FailureReason {
  return REASONS_BY_CODE.get(code ?? "") ?? fallback
}
