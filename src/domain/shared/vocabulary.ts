export const METHODS = ["mbway", "multibanco", "card"] as const
export type Method = (typeof METHODS)[number]

export const ATTEMPT_STATES = [
  "pending",
  "uncertain",
  "declined",
  "failed",
  "expired",
  "canceled",
  "authorized",
  "paid",
] as const
export type AttemptState = (typeof ATTEMPT_STATES)[number]

/** `draft`: no order yet. `open`: it asks for money. `settled` and `closed`: with it, and without. */
export const REQUEST_STATES = ["draft", "open", "settled", "closed"] as const
export type RequestState = (typeof REQUEST_STATES)[number]

export const NOTIFICATION_STATUSES = ["received", "processed", "ignored", "failed"] as const
export type NotificationStatus = (typeof NOTIFICATION_STATUSES)[number]

export const OPERATION_KINDS = ["capture", "refund", "cancellation"] as const
export type OperationKind = (typeof OPERATION_KINDS)[number]

/** `queued`: not yet sent. `sent`: it may have reached SIBS, and the outcome is not known. */
export const OPERATION_STATES = ["queued", "sent", "succeeded", "refused"] as const
export type OperationState = (typeof OPERATION_STATES)[number]

/** A `reversal` undoes a payment, a refund or another reversal, so it can have either sign. */
export const MOVEMENT_KINDS = ["payment", "refund", "reversal"] as const
export type MovementKind = (typeof MOVEMENT_KINDS)[number]

/** `sibs`: it is when SIBS moved the money. `noticed`: it is only when we learned of it. */
export const DATE_SOURCES = ["sibs", "noticed"] as const
export type DateSource = (typeof DATE_SOURCES)[number]

export const PROBLEM_KINDS = [
  "amount_mismatch",
  "paid_after_cancel",
  "paid_twice",
  "paid_without_order",
  "status_conflict",
  "unresolved",
  "apply_failed",
  "operation_unconfirmed",
  "refund_failed",
  "overpaid",
  "changed_at_sibs",
  "reversed",
  "credit_held",
  "hold_released",
  "unknown_record",
  "test_money",
  "hold_expiring",
  "leftover_order",
] as const
export type ProblemKind = (typeof PROBLEM_KINDS)[number]

export const PROBLEM_STATUSES = ["open", "resolved"] as const

export const PROBLEM_ACTIONS = [
  "refund",
  "attach",
  "confirm",
  "retry",
  "dismiss",
  "record",
  "discard",
  "place",
] as const
export type ProblemAction = (typeof PROBLEM_ACTIONS)[number]

/** How a problem ended. `cleared` is the one that needed no person. */
export const RESOLUTIONS = [
  "cleared",
  "refunded",
  "attached",
  "confirmed",
  "dismissed",
  "recorded",
  "discarded",
  "placed",
] as const
export type Resolution = (typeof RESOLUTIONS)[number]

/** What the plugin may do to Medusa's records. Each goes in the payment's timeline. */
export const REPAIRS = [
  "write_record",
  "discard_record",
  "enter_record",
  "remove_entry",
  "offset_entry",
  "cancel_change",
  "reopen_payment",
] as const
export type Repair = (typeof REPAIRS)[number]

/** Why an attempt ended without money, in terms that a shopper's page can put into words. */
export const FAILURE_REASONS = [
  "not_accepted",
  "refused_by_shopper",
  "phone_not_registered",
  "phone_invalid",
  "insufficient_funds",
  "declined",
  "technical",
  "not_started",
  "timed_out",
  "expired",
  "canceled",
  "amount_mismatch",
  "over_limit",
  "card_expired",
  "method_inactive",
] as const
export type FailureReason = (typeof FAILURE_REASONS)[number]

/** What made us ask SIBS, or what else moved an attempt. */
export const CAUSES = ["checkout", "poll", "webhook", "shopper", "admin", "operation"] as const
export type Cause = (typeof CAUSES)[number]

/** What SIBS says of a transaction, in a Status answer or a notification. */
export const OUTCOMES = [
  "waiting",
  "processing",
  "timeout",
  "declined",
  "error",
  "expired",
  "canceled",
  "held",
  "taken",
] as const
export type Outcome = (typeof OUTCOMES)[number]

/** Medusa's own provider, whose payments are only somebody's word. */
export const MANUAL_PROVIDER_ID = "pp_system_default"

export function providerIdOf(method: Method): string {
  return `pp_sibs-${method}_sibs`
}

export function isSibsProvider(providerId: string): boolean {
  return METHODS.some((method) => providerIdOf(method) === providerId)
}
