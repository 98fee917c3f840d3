import type { WhyNoOrder } from "../carts/causes"
import { formatCents } from "../shared/money"
import type { OperationKind, ProblemAction, ProblemKind } from "../shared/vocabulary"

/** The figures behind a problem. Which are present depends on its kind. */
export type ProblemDetail = WhyNoOrder & {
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
  /** An order that the cart's completion left unfinished. */
  leftover_order_id?: string
  leftover_order_number?: string
  /** The merchant has pressed Retry, and the cart's completion is still to try. */
  is_retry_asked?: boolean
  /** Some of this money has gone back, so the rest can go on no order. */
  is_rest?: boolean
  /** SIBS' words for the outcome, in the notification and in Status. */
  notified?: string
  status?: string
  /** A reference's status that we cannot read as paid or unpaid. */
  reference_status?: string
  operation?: OperationKind
  /** Where SIBS does not say which payment it changed: the only one that it can be, or none. */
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

type Words = ProblemDetail & { amount: string; expected: string; paid: string; reason: string }

type Variant = {
  /** What the problem takes, each with the name of what it does there. */
  actions: Partial<Record<ProblemAction, string>>
  say: (words: Words) => string
}

const DISMISS = { dismiss: "dismiss" } as const
const CHECK_AGAIN = { retry: "retry", ...DISMISS } as const
const RETURN_OR_ATTACH = { refund: "refund", attach: "attach" } as const
const RECORD = { record: "record", ...DISMISS } as const
const STRAY_CURE = "Refund it, or attach it to an unpaid order."

const mismatch = ({ amount, terminal_id, expected }: Words): string =>
  `SIBS reports ${amount}${terminal_id ? ` on terminal ${terminal_id}` : ""}, but the order asked for ${expected}, so it was not marked paid.`
const stuck = (what: (words: Words) => string): Variant => ({
  actions: CHECK_AGAIN,
  say: (words) =>
    `${what(words)} (${words.reason}). It is retried by itself, and nothing is sent to SIBS again. Remove the cause, then retry.`,
})
const changed = ({ operation, amount }: Words): string =>
  `A ${operation ?? "capture, refund or cancellation"} of ${amount} was made at SIBS`

/** Each variant's words and actions. The admin has the same words, under the same names. */
const VARIANTS = {
  amount_mismatch: {
    actions: { ...RETURN_OR_ATTACH, ...DISMISS },
    say: (words) => `${mismatch(words)} Refund the money, or attach it to the order as it is.`,
  },
  amount_mismatch_currency: {
    actions: DISMISS,
    say: (words) => `${mismatch(words)} Return it in SIBS' Backoffice, then dismiss this.`,
  },
  amount_mismatch_edited: {
    actions: DISMISS,
    say: ({ amount, expected }) =>
      `The shopper paid ${amount}, but the order had changed, and owed ${expected}. The payment is on the order: ask for the rest from the order's page, or dismiss this.`,
  },
  paid_after_cancel: {
    actions: { ...RETURN_OR_ATTACH, ...DISMISS },
    say: ({ paid }) => `${paid} for an order that is cancelled. ${STRAY_CURE}`,
  },
  paid_twice: {
    actions: { ...RETURN_OR_ATTACH, ...DISMISS },
    say: ({ paid }) => `${paid} for an order that was already paid. ${STRAY_CURE}`,
  },
  paid_without_order: {
    actions: { ...RETURN_OR_ATTACH, ...DISMISS },
    say: ({ amount }) =>
      `SIBS reports a payment of ${amount} on your terminal that belongs to no order. Refund it or attach it to an unpaid order. If another system takes payments on this terminal, say so in Settings → SIBS → Advanced.`,
  },
  paid_without_order_cart: {
    actions: { place: "place", retry: "complete", ...RETURN_OR_ATTACH, ...DISMISS },
    say: ({ paid, reason, leftover_order_number: leftover }) =>
      `${paid} for a cart that could not become an order: ${reason}. ${leftover ? `An earlier try left the unfinished order #${leftover}, which is to be cancelled. ` : ""}Make the order as it was paid for, or remove the cause and retry. You can also refund the money, or attach it to an unpaid order.`,
  },
  paid_without_order_saved: {
    actions: { ...RETURN_OR_ATTACH, ...DISMISS },
    say: ({ paid, reason }) =>
      `${paid} with a saved payment method, and is on no order, since ${reason}. ${STRAY_CURE}`,
  },
  paid_without_order_lost: {
    actions: { ...RETURN_OR_ATTACH, ...DISMISS },
    say: ({ paid, reason }) => `${paid}, and is on no order, since ${reason}. ${STRAY_CURE}`,
  },
  rest_on_no_order: {
    actions: { refund: "refund", ...DISMISS },
    say: ({ amount }) =>
      `A part of this payment has gone back, and ${amount} is left, on no order. Refund that too, or dismiss this if the shop keeps it.`,
  },
  leftover_order: {
    actions: { discard: "cancelOrder", ...DISMISS },
    say: () =>
      "A checkout broke off while it was making this order. It has no payment and will get none, and it may hold stock. Cancel it, and do not ship it: the shopper's money goes on another order, or has a problem of its own.",
  },
  overpaid: {
    actions: { refund: "refund", ...DISMISS },
    say: ({ amount }) =>
      `The shopper paid ${amount} more than the order owed. All of it is on the order. Refund the difference, or dismiss this.`,
  },
  overpaid_hold: {
    actions: DISMISS,
    say: ({ amount }) =>
      `The hold is ${amount} more than the order owes. Capture only what it owes and release the rest, or dismiss this.`,
  },
  test_money: {
    actions: DISMISS,
    say: ({ amount }) =>
      `${amount} was paid on a test account after the store went live. No real money moved, so it paid no order. Ask for the money again from the order's page, and dismiss this.`,
  },
  status_conflict: {
    actions: CHECK_AGAIN,
    say: ({ notified, status }) =>
      `A notification says "${notified}", but SIBS' Status API says "${status}", so the order was not marked paid. Look the payment up in SIBS' Backoffice, then check again or dismiss this.`,
  },
  status_conflict_reference: {
    actions: { confirm: "confirmPayment", retry: "retry" },
    say: ({ amount, reference_status }) =>
      `SIBS gives this reference of ${amount} the status "${reference_status}", which may or may not mean paid, so the order was not marked paid. Look it up in SIBS' Backoffice, and confirm whether it was paid in full.`,
  },
  unresolved: {
    actions: CHECK_AGAIN,
    say: ({ amount }) =>
      `Long after its deadline, SIBS has still given no outcome for this payment of ${amount}. Look it up in SIBS' Backoffice, then check again or dismiss this.`,
  },
  apply_failed: stuck(() => "The order could not be brought up to date"),
  apply_failed_money: stuck(
    ({ amount }) => `SIBS took ${amount}, which could not be put on the order`
  ),
  apply_failed_hold: stuck(
    ({ amount }) => `SIBS holds ${amount}, which could not be put on the order`
  ),
  apply_failed_operation: stuck(
    ({ operation, amount }) =>
      `SIBS made a ${operation} of ${amount}, which Medusa would not record`
  ),
  operation_unconfirmed: {
    actions: { confirm: "confirm", retry: "retry" },
    say: ({ operation = "refund", amount }) =>
      `SIBS has not said what became of a ${operation} of ${amount}. Look it up in SIBS' Backoffice and confirm whether it went through. Until then, this payment takes no other capture or refund.`,
  },
  refund_failed: {
    actions: { retry: "resend", ...DISMISS },
    say: ({ amount, reason }) =>
      `SIBS did not refund ${amount} (${reason}), so the shopper is still owed it. Retry, or pay it back another way and dismiss this.`,
  },
  refund_failed_hold: {
    actions: { retry: "release", ...DISMISS },
    say: ({ amount, reason }) =>
      `SIBS did not release a hold of ${amount} (${reason}). Retry, or let the hold lapse and dismiss this.`,
  },
  changed_at_sibs: {
    actions: RECORD,
    say: (words) =>
      `${changed(words)}, and Medusa does not show it. Record it, which sends nothing to SIBS, or dismiss this.`,
  },
  changed_at_sibs_unnamed: {
    actions: RECORD,
    say: (words) =>
      `${changed(words)}, which does not say of which payment. Find that in SIBS' Backoffice and record it, or dismiss this. Recording sends nothing to SIBS, and counts nothing twice that you have recorded already.`,
  },
  changed_at_sibs_suspected: {
    actions: RECORD,
    say: ({ reason }) =>
      `SIBS has less of this payment left to refund than Medusa shows (${reason}), so some of it may have been refunded in SIBS' Backoffice. Look it up there, and record what was refunded, or dismiss this.`,
  },
  reversed: {
    actions: { record: "recordReturn", ...CHECK_AGAIN },
    say: ({ amount, status }) =>
      `SIBS first confirmed this payment, and its Status API now says "${status}". Nothing was changed on the order. Look it up in SIBS' Backoffice. If the ${amount} went back to the shopper, record that.`,
  },
  reversed_operation: {
    actions: { retry: "redo", ...DISMISS },
    say: ({ operation, amount, reason }) =>
      `Medusa shows a ${operation} of ${amount} that SIBS first accepted and now says it did not make (${reason}). Retry to send it again${operation === "capture" ? " while the hold stands" : ""}, or settle it another way and dismiss this.`,
  },
  hold_released: {
    actions: DISMISS,
    say: ({ amount, expected }) =>
      `Medusa released this order's hold of ${amount}, as it does for an edit, a return, an exchange or a claim, so the order owes ${expected}. Ask for it from the order's page, or dismiss this.`,
  },
  hold_expiring: {
    actions: { record: "recordLapse", ...DISMISS },
    say: ({ amount }) =>
      `${amount} has been held for more than five days, and the shopper's bank may soon let it go. Capture it on the order's page. If SIBS refuses that, record that the hold has lapsed: the order then owes it, and you can ask for it again.`,
  },
  unknown_record: {
    actions: { record: "recordKnown", discard: "discard", dismiss: "keep" },
    say: ({ operation = "refund", amount }) =>
      `Medusa has a ${operation} of ${amount} that was never sent to SIBS from here. Record it if it was made in SIBS' Backoffice, dismiss this if it was settled another way, or discard it if it never happened.`,
  },
  unknown_record_credit_line: {
    actions: { discard: "discard" },
    say: ({ amount }) =>
      `A credit line of ${amount} was begun on this order and never confirmed, which blocks refunds and changes. Discard it, unless your own code is about to confirm it.`,
  },
  credit_held: {
    actions: DISMISS,
    say: ({ held }) =>
      `This order was cancelled unpaid, and still holds what could not be given back: ${held}. Give it back by hand, then dismiss this.`,
  },
} satisfies Record<ProblemKind, Variant> & Record<string, Variant>

export type ProblemVariant = keyof typeof VARIANTS

function variantOf(kind: ProblemKind, detail: ProblemDetail): ProblemVariant {
  if (detail.is_rest) return "rest_on_no_order"
  switch (kind) {
    case "amount_mismatch":
      if (detail.order_edited) return `${kind}_edited`
      return detail.currency === "EUR" ? kind : `${kind}_currency`
    case "paid_without_order":
      if (detail.cart_id) return `${kind}_cart`
      if (detail.cause === "order_deleted" || detail.cause === "rolled_back") return `${kind}_lost`
      return detail.error ? `${kind}_saved` : kind
    case "overpaid":
      return detail.is_hold ? `${kind}_hold` : kind
    case "status_conflict":
      return detail.reference_status ? `${kind}_reference` : kind
    case "apply_failed":
      if (detail.operation) return `${kind}_operation`
      if (detail.amount_cents === undefined) return kind
      return detail.is_hold ? `${kind}_hold` : `${kind}_money`
    case "refund_failed":
      return detail.operation === "cancellation" ? `${kind}_hold` : kind
    case "changed_at_sibs":
      if (detail.likely) return `${kind}_unnamed`
      return detail.amount_cents === undefined ? `${kind}_suspected` : kind
    case "reversed":
      return detail.operation ? `${kind}_operation` : kind
    case "unknown_record":
      return detail.operation ? kind : `${kind}_credit_line`
    default:
      return kind
  }
}

export type ProblemDescription = {
  variant: ProblemVariant
  message: string
  actions: ProblemAction[]
  meanings: Variant["actions"]
}

export function describeProblem(kind: ProblemKind, detail: ProblemDetail): ProblemDescription {
  const variant = variantOf(kind, detail)
  const { actions, say }: Variant = VARIANTS[variant]
  const { amount_cents, currency, is_hold } = detail
  const amount =
    amount_cents === undefined ? "an unknown amount" : formatCents(amount_cents, currency)
  const message = say({
    ...detail,
    amount,
    expected: formatCents(detail.expected_cents ?? 0),
    paid: is_hold ? `${amount} is held` : `${amount} was paid`,
    reason: detail.error ?? "no reason given",
  })
  // Money that is only held is released, not refunded.
  const meanings = { ...actions, ...(actions.refund && is_hold && { refund: "release" }) }
  return { variant, message, actions: Object.keys(actions) as ProblemAction[], meanings }
}
