import type { Method, NotificationStatus, ProblemKind, AttemptState } from "../../types/vocabulary"
import type { SibsOrderPayment } from "../../types/orders"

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

export const ORDER_PAYMENT_COLORS: Record<SibsOrderPayment["status"], Color> = {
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

export const METHODS = keysOf<Method>({ mbway: true, multibanco: true, card: true })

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
})
