import type { FailureReason, Outcome, TransactionState } from "./vocabulary"

const ENDINGS = ["declined", "failed", "expired", "canceled"] as const

const NEXT_STATES: Record<TransactionState, readonly TransactionState[]> = {
  pending: ["uncertain", ...ENDINGS, "authorized", "paid"],
  uncertain: [...ENDINGS, "authorized", "paid"],
  declined: ["authorized", "paid"],
  failed: ["authorized", "paid"],
  expired: ["authorized", "paid"],
  canceled: ["paid"],
  authorized: ["paid", "canceled"],
  paid: [],
}

export function canMove(from: TransactionState, to: TransactionState): boolean {
  return NEXT_STATES[from].includes(to)
}

export function hasMoney(state: TransactionState): boolean {
  return state === "authorized" || state === "paid"
}

export function isUndecided(state: TransactionState): boolean {
  return state === "pending" || state === "uncertain"
}

export function reportsMoney(outcome: Outcome | null): boolean {
  return outcome === "held" || outcome === "taken"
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
  ["10.106.0001", "refused_by_shopper"],
  ["E0501", "phone_invalid"],
  ["E0504", "phone_invalid"],
  ["E0506", "phone_not_registered"],
  ["E0113", "insufficient_funds"],
  ["E0119", "declined"],
])

export function reasonOfCode(code: string | null, fallback: FailureReason): FailureReason {
  return REASONS_BY_CODE.get(code ?? "") ?? fallback
}
