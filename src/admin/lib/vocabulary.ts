import type { SibsLookupResult } from "../../types/lookups"
import type { SibsOrderPayment } from "../../types/orders"
import type {
  AttemptState,
  Method,
  NotificationStatus,
  OperationKind,
  ProblemKind,
} from "../../types/vocabulary"

export type Color = "green" | "red" | "orange" | "blue" | "grey"

export const STATE_COLORS: Record<AttemptState, Color> = {
  paid: "green",
  authorized: "blue",
  pending: "orange",
  uncertain: "orange",
  declined: "red",
  failed: "red",
  expired: "grey",
  canceled: "grey",
}

export const NOTIFICATION_COLORS: Record<NotificationStatus, Color> = {
  received: "orange",
  processed: "green",
  ignored: "grey",
  failed: "red",
}

export const LOOKUP_COLORS: Record<SibsLookupResult, Color> = {
  agrees: "green",
  missing: "orange",
  unknown: "grey",
  failed: "red",
  waiting: "blue",
}

export const ORDER_COLORS: Record<SibsOrderPayment["status"] | "owing", Color> = {
  owing: "orange",
  preparing: "grey",
  requires_action: "orange",
  pending: "orange",
  authorized: "blue",
  paid: "green",
  review: "red",
  closed: "grey",
}

/**
 * Lists a union's members. The dashboard may import only the server's types, and unlike an array,
 * a record stops compiling when the union gains one.
 */
export function keysOf<Key extends string>(record: Record<Key, unknown>): Key[] {
  return Object.keys(record) as Key[]
}

/** What the merchant must give to start a method. A card is entered only by the shopper. */
export const MERCHANT_GIVES: Record<Method, "phone" | "nothing" | null> = {
  mbway: "phone",
  multibanco: "nothing",
  card: null,
}

export const METHODS = keysOf(MERCHANT_GIVES)

export const OPERATION_KINDS = keysOf<OperationKind>({
  refund: true,
  capture: true,
  cancellation: true,
})

export const PROBLEM_KINDS = keysOf<ProblemKind>({
  amount_mismatch: true,
  paid_after_cancel: true,
  paid_twice: true,
  paid_without_order: true,
  status_conflict: true,
  unresolved: true,
  apply_failed: true,
  operation_unconfirmed: true,
  refund_failed: true,
  overpaid: true,
  changed_at_sibs: true,
  reversed: true,
  credit_held: true,
  hold_released: true,
  unknown_record: true,
  test_money: true,
  hold_expiring: true,
  leftover_order: true,
})
