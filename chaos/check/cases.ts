import {
  type Attempt,
  type Evidence,
  type MedusaPayment,
  type Operation,
  type Order,
  type Problem,
  type SibsPayment,
  sum,
} from "./evidence"

/** One payment in SIBS' books, with all that Medusa and the plugin have about it. */
export interface Case {
  sibs: SibsPayment
  attempt?: Attempt
  order?: Order
  /** Set where the money is on the order. */
  payment?: MedusaPayment
  operations: Operation[]
  problems: Problem[]
  about: string | null
}

export function casesOf(evidence: Evidence): Case[] {
  return evidence.sibs.map((sibs) => {
    const attempt = evidence.attempts.find(
      (row) =>
        row.spg_transaction_id === sibs.id ||
        row.merchant_transaction_id === sibs.merchantTransactionId
    )
    const order = evidence.orders.find(({ id }) => id === attempt?.order_id)
    return {
      sibs,
      attempt,
      order,
      payment: order && paymentsOf(order).find(({ id }) => id === attempt?.payment_id),
      operations: evidence.operations.filter((row) => row.transaction_id === attempt?.id),
      problems: evidence.problems.filter(
        ({ transaction_id, subject_id }) =>
          transaction_id === attempt?.id || sibs.operations.some(({ id }) => id === subject_id)
      ),
      about: attempt ? aboutOf(attempt) : null,
    }
  })
}

export function aboutOf({ order_id, cart_id }: Attempt): string | null {
  return order_id ?? cart_id
}

export function paymentsOf(order: Order): MedusaPayment[] {
  return order.collections.flatMap(({ payments }) => payments)
}

export function heldCents(payment: SibsPayment): number {
  const isHold = payment.paymentType === "AUTH" && ["authorized", "paid"].includes(payment.state)
  return isHold ? payment.amountCents - payment.capturedCents - payment.releasedCents : 0
}

export function takenCents(payment: SibsPayment): number {
  return payment.capturedCents - payment.refundedCents
}

/** Its total less its transactions. Medusa forgives a cent, since its totals are not rounded. */
export function unpaidCents({ total_cents, entered_cents }: Order): number {
  return Math.abs(total_cents - entered_cents) <= 1 ? 0 : total_cents - entered_cents
}

/** The same, less what SIBS holds for it. */
export function owedCents(order: Order, cases: Case[]): number {
  const standing = cases.filter(
    (each) => each.order === order && each.payment?.is_canceled === false
  )
  return unpaidCents(order) - sum(standing, ({ sibs }) => heldCents(sibs))
}

/** An open problem says that SIBS and Medusa may differ on it, until the merchant has ruled. */
export function isDisputed({ problems }: Case): boolean {
  const kinds = ["operation_unconfirmed", "changed_at_sibs", "unknown_record"]
  return problems.some(({ kind }) => kinds.includes(kind))
}

/** The same, or Medusa shows money that SIBS has taken back. */
export function isDebtUnsure(each: Case): boolean {
  return isDisputed(each) || each.problems.some(({ kind }) => kind === "reversed")
}
