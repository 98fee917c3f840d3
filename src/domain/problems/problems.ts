import { formatCents } from "../shared/money"
import type { OperationKind, ProblemAction, ProblemKind } from "../shared/vocabulary"

/** The figures behind a problem. Which are present depends on its kind. */
export type ProblemDetail = {
  /** What the order asked for, or still owes. */
  expected_cents?: number
  /** What SIBS took or holds, the surplus, or the amount of the operation. */
  amount_cents?: number
  currency?: string
  /** The money is only held. */
  is_hold?: boolean
  /** The terminal that Status named, where it is not ours. */
  terminal_id?: string
  /** The money is on the order, whose total was edited while the shopper was paying. */
  order_edited?: boolean
  /** The money was for a cart, which could not be completed. */
  cart_id?: string
  /** SIBS' words for the outcome, in the notification and in Status. */
  notified?: string
  status?: string
  /** A reference's status that we cannot read as paid or unpaid. */
  reference_status?: string
  operation?: OperationKind
  /** Where SIBS does not say which payment it changed: those that it may be, likeliest first. */
  likely?: {
    sibs_transaction_id: string
    order_id: string | null
    order_display_id: number | null
  }[]
  /** What a cancelled order could not give back. */
  held?: string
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
  const paid = detail.is_hold ? `${amount} is held` : `${amount} was paid`

  switch (kind) {
    case "amount_mismatch": {
      if (detail.order_edited) {
        return `The shopper paid ${amount}, but the order had changed, and owed ${expected}. The payment is on the order: ask for the rest from the order's page, or dismiss this.`
      }
      const terminal = detail.terminal_id ? ` on terminal ${detail.terminal_id}` : ""
      const cure =
        detail.currency === "EUR"
          ? "Refund the money, or attach it to the order as it is."
          : "Return it in SIBS' Backoffice, then dismiss this."
      return `SIBS reports ${amount}${terminal}, but the order asked for ${expected}, so it was not marked paid. ${cure}`
    }
    case "paid_after_cancel":
      return `${paid} for an order that is cancelled. Refund it, or attach it to an unpaid order.`
    case "paid_twice":
      return `${paid} for an order that was already paid. Refund it, or attach it to an unpaid order.`
    case "paid_without_order":
      if (detail.cart_id) {
        return `${paid} for a cart that could not become an order (${error}). Remove the cause and retry, refund it, or attach it to an unpaid order.`
      }
      if (detail.error) {
        return `${paid} with a saved payment method, and is on no order, since ${error}. Refund it, or attach it to an unpaid order.`
      }
      return `SIBS reports a payment of ${amount} on your terminal that belongs to no order. Refund it or attach it to an unpaid order. If another system takes payments on this terminal, turn on "Shared terminal".`
    case "overpaid":
      return detail.is_hold
        ? `The hold is ${amount} more than the order owes. Capture only what it owes and release the rest, or dismiss this.`
        : `The shopper paid ${amount} more than the order owed. All of it is on the order. Refund the difference, or dismiss this.`
    case "test_money":
      return `${amount} was paid on a test account after the store went live. No real money moved, so it paid no order. Ask for the money again from the order's page, and dismiss this.`
    case "status_conflict":
      return detail.reference_status
        ? `SIBS gives this reference of ${amount} the status "${detail.reference_status}", which may or may not mean paid, so the order was not marked paid. Look it up in SIBS' Backoffice, and confirm whether it was paid in full.`
        : `A notification says "${detail.notified}", but SIBS' Status API says "${detail.status}", so the order was not marked paid. Look the payment up in SIBS' Backoffice, then check again or dismiss this.`
    case "unresolved":
      return `Long after its deadline, SIBS has still given no outcome for this payment of ${amount}. Look it up in SIBS' Backoffice, then check again or dismiss this.`
    case "apply_failed":
      return `${whatMedusaLacks(detail, amount)} (${error}). It is retried by itself, and nothing is sent to SIBS again. Remove the cause, then retry.`
    case "operation_unconfirmed":
      return `SIBS has not said what became of a ${operation} of ${amount}. Look it up in SIBS' Backoffice and confirm whether it went through. Until then, this payment takes no other capture or refund.`
    case "refund_failed":
      return operation === "cancellation"
        ? `SIBS did not release a hold of ${amount} (${error}). Retry, or let the hold lapse and dismiss this.`
        : `SIBS did not refund ${amount} (${error}), so the shopper is still owed it. Retry, or pay it back another way and dismiss this.`
    case "changed_at_sibs":
      return `A ${detail.operation ?? "capture, refund or cancellation"} of ${amount} was made at SIBS, and Medusa does not show it.${whichPayment(detail)} Record it, which sends nothing to SIBS, or dismiss this.`
    case "reversed":
      return detail.operation
        ? `Medusa shows a ${operation} of ${amount} that SIBS first accepted and now says it did not make (${error}). Retry to send it again${operation === "capture" ? " while the hold stands" : ""}, or settle it another way and dismiss this.`
        : `SIBS first confirmed this payment of ${amount}, and its Status API now says "${detail.status}". Nothing was changed on the order. Look it up in SIBS' Backoffice. If the money went back to the shopper, record that.`
    case "hold_released":
      return `Medusa released this order's hold of ${amount}, as it does when an order is edited, so the order owes ${expected}. Ask for it from the order's page, or dismiss this.`
    case "unknown_record":
      return `Medusa has a ${operation} of ${amount} that was never sent to SIBS from here. Record it if it was made in SIBS' Backoffice, dismiss this if it was settled another way, or discard it if it never happened.`
    case "credit_held":
      return `This order was cancelled unpaid, and still holds what could not be given back: ${detail.held}. Give it back by hand, then dismiss this.`
  }
}

function whatMedusaLacks(
  { operation, amount_cents, is_hold }: ProblemDetail,
  amount: string
): string {
  if (operation) return `SIBS made a ${operation} of ${amount}, which Medusa would not record`
  if (amount_cents === undefined) return "The order could not be brought up to date"
  return `SIBS ${is_hold ? "holds" : "took"} ${amount}, which could not be put on the order`
}

function whichPayment({ likely }: ProblemDetail): string {
  if (!likely) return ""
  const numbers = likely.flatMap(({ order_display_id: id }) => (id === null ? [] : `#${id}`))
  const guess = numbers.length > 0 ? ` It may be that of order ${numbers.join(", ")}.` : ""
  return ` SIBS does not say of which payment.${guess}`
}

export function actionsOf(kind: ProblemKind, detail: ProblemDetail): ProblemAction[] {
  switch (kind) {
    case "amount_mismatch":
      return detail.order_edited || detail.currency !== "EUR"
        ? ["dismiss"]
        : ["refund", "attach", "dismiss"]
    case "paid_without_order":
      return ["refund", "attach", ...(detail.cart_id ? (["retry"] as const) : []), "dismiss"]
    case "paid_after_cancel":
    case "paid_twice":
      return ["refund", "attach", "dismiss"]
    case "overpaid":
      return detail.is_hold ? ["dismiss"] : ["refund", "dismiss"]
    case "operation_unconfirmed":
      return ["confirm", "retry"]
    case "status_conflict":
      return detail.reference_status ? ["confirm", "retry"] : ["retry", "dismiss"]
    case "unresolved":
    case "apply_failed":
    case "refund_failed":
      return ["retry", "dismiss"]
    case "reversed":
      return detail.operation ? ["retry", "dismiss"] : ["record", "retry", "dismiss"]
    case "changed_at_sibs":
      return detail.likely?.length === 0 ? ["dismiss"] : ["record", "dismiss"]
    case "unknown_record":
      return ["record", "discard", "dismiss"]
    case "hold_released":
    case "credit_held":
    case "test_money":
      return ["dismiss"]
  }
}

/** The problems of money that SIBS has and no order does. */
export const STRAY_KINDS: readonly ProblemKind[] = [
  "amount_mismatch",
  "paid_after_cancel",
  "paid_twice",
  "paid_without_order",
]
