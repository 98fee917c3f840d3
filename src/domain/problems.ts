import { formatCents } from "./money"
import type { OperationKind, ProblemAction, ProblemKind } from "./vocabulary"

/** The figures behind a problem. Which are present depends on its kind. */
export type ProblemDetail = {
  /** What the order asked for. */
  expected_cents?: number
  /** What SIBS took or holds, or the amount of the operation. */
  amount_cents?: number
  currency?: string
  /** The terminal that Status named, where it is not ours. */
  terminal_id?: string
  /** The money is on the order, whose total was edited while the shopper was paying. */
  order_edited?: boolean
  /** SIBS' words for the outcome, in the notification and in Status. */
  notified?: string
  status?: string
  operation?: OperationKind
  /** SIBS' reason, or our own error. */
  error?: string
}

export function describeProblem(kind: ProblemKind, detail: ProblemDetail): string {
  const amount =
    detail.amount_cents === undefined
      ? "an unknown amount"
      : formatCents(detail.amount_cents, detail.currency)
  const expected = formatCents(detail.expected_cents ?? 0)
  const operation = detail.operation ?? "refund"
  const error = detail.error ?? "no reason given"

  switch (kind) {
    case "amount_mismatch": {
      if (detail.order_edited) {
        return `The shopper paid ${amount}, but the order was edited to ${expected}. The payment is on the order: collect or refund the difference there, then dismiss this.`
      }
      const terminal = detail.terminal_id ? ` on terminal ${detail.terminal_id}` : ""
      return `SIBS reports ${amount}${terminal}, but the order asked for ${expected}, so it was not marked paid. Refund the money, or attach it to the order as it is.`
    }
    case "paid_after_cancel":
      return `${amount} was paid for an order that is cancelled. Refund it, or attach it to an unpaid order.`
    case "paid_twice":
      return `${amount} was paid for an order that was already paid. Refund it, or attach it to an unpaid order.`
    case "paid_without_order":
      return `SIBS reports a payment of ${amount} on your terminal that belongs to no order. Refund it or attach it to an unpaid order. If another system takes payments on this terminal, turn on "Shared terminal".`
    case "status_conflict":
      return `A notification says "${detail.notified}", but SIBS' Status API says "${detail.status}", so the order was not marked paid. Look the payment up in SIBS' Backoffice, then check again or dismiss this.`
    case "unresolved":
      return `A week after its deadline, SIBS has still given no outcome for this payment of ${amount}. Look it up in SIBS' Backoffice, then check again or dismiss this.`
    case "apply_failed":
      return `The order could not be brought in line with SIBS (${error}). No money was moved because of this, and it is retried by itself. Remove the cause, then retry.`
    case "operation_unconfirmed":
      return `SIBS has not said what became of a ${operation} of ${amount}. Look it up in SIBS' Backoffice and confirm whether it went through. Until then, this payment takes no other capture or refund.`
    case "refund_failed":
      return operation === "cancellation"
        ? `SIBS did not release a hold of ${amount} (${error}). Retry, or let the hold lapse and dismiss this.`
        : `SIBS did not refund ${amount} (${error}), so the shopper is still owed it. Retry, or pay it back another way and dismiss this.`
  }
}

export function actionsOf(kind: ProblemKind, detail: ProblemDetail): ProblemAction[] {
  switch (kind) {
    case "amount_mismatch":
      if (detail.order_edited) return ["dismiss"]
      return detail.currency === "EUR" ? ["refund", "attach", "dismiss"] : ["dismiss"]
    case "paid_after_cancel":
    case "paid_twice":
    case "paid_without_order":
      return ["refund", "attach", "dismiss"]
    case "operation_unconfirmed":
      return ["confirm", "retry"]
    case "status_conflict":
    case "unresolved":
    case "apply_failed":
    case "refund_failed":
      return ["retry", "dismiss"]
  }
}
