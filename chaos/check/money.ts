import type { ProblemKind } from "../../src/domain/vocabulary"
import {
  type Evidence,
  type MedusaRecord,
  type Order,
  type SibsPayment,
  sum,
  type Transaction,
  type Violation,
} from "./evidence"

const STRAY_KINDS: readonly ProblemKind[] = [
  "amount_mismatch",
  "paid_after_cancel",
  "paid_twice",
  "paid_without_order",
]

function heldCents(payment: SibsPayment): number {
  const isHold = payment.paymentType === "AUTH" && ["authorized", "paid"].includes(payment.state)
  return isHold ? payment.amountCents - payment.capturedCents - payment.releasedCents : 0
}

export function transactionOf(evidence: Evidence, payment: SibsPayment): Transaction | undefined {
  return evidence.transactions.find(
    (row) =>
      row.spg_transaction_id === payment.id ||
      row.merchant_transaction_id === payment.merchantTransactionId
  )
}

/** Every cent that SIBS took or holds is on an order, or in the list of problems. */
export function checkMoney(evidence: Evidence): Violation[] {
  const violations: Violation[] = []
  const onOrder = new Map<string, [SibsPayment, Transaction][]>()

  for (const payment of evidence.sibs) {
    const row = transactionOf(evidence, payment)
    const orderId = row?.order_id ?? null
    if (row?.destination === "order" && orderId) {
      onOrder.set(orderId, [...(onOrder.get(orderId) ?? []), [payment, row]])
    } else {
      const messages = checkStray(evidence, payment, row)
      violations.push(...messages.map((message) => ({ invariant: 4 as const, message, orderId })))
    }
  }
  for (const order of evidence.orders) {
    const messages = checkOrder(evidence, order, onOrder.get(order.id) ?? [])
    const found = { invariant: 4, orderId: order.id } as const
    violations.push(...messages.map((message) => ({ ...found, message })))
    onOrder.delete(order.id)
  }
  for (const orderId of onOrder.keys()) {
    violations.push({ invariant: 4, orderId, message: "Money is on an order that is gone." })
  }
  return violations
}

function checkStray(evidence: Evidence, payment: SibsPayment, row?: Transaction): string[] {
  const keptCents = payment.capturedCents - payment.refundedCents + heldCents(payment)
  const problem = evidence.problems.find(
    ({ kind, subject_id }) => subject_id === row?.id && STRAY_KINDS.includes(kind)
  )
  const has = `SIBS has ${keptCents} cents for ${payment.id}`
  if (!problem) return keptCents > 0 ? [`${has}, on no order and in no problem.`] : []
  if (problem.amount_cents !== keptCents) {
    return [`${has}, but ${problem.kind} says ${problem.amount_cents}.`]
  }

  // Listing everything as a problem would be an easy way to pass.
  const order = evidence.orders.find(({ id }) => id === row?.order_id)
  const isUntrue =
    (problem.kind === "paid_twice" && !order?.payments.length) ||
    (problem.kind === "paid_after_cancel" && !order?.is_canceled) ||
    (problem.kind === "paid_without_order" && order !== undefined) ||
    (problem.kind === "amount_mismatch" && !payment.isWrongAmount)
  return isUntrue ? [`${has}, listed as ${problem.kind}, which is not so.`] : []
}

function checkOrder(
  evidence: Evidence,
  order: Order,
  placed: [SibsPayment, Transaction][]
): string[] {
  const messages: string[] = []
  const compare = (what: string, medusa: number, sibs: number): void => {
    if (medusa !== sibs) messages.push(`Medusa shows ${medusa} cents ${what}, and SIBS ${sibs}.`)
  }
  const atSibs = (read: (payment: SibsPayment) => number): number =>
    sum(placed.map(([payment]) => read(payment)))
  const inMedusa = (kind: MedusaRecord["kind"]): number =>
    sum(
      order.records
        .filter((each) => each.kind === kind && !each.is_listed)
        .map(({ cents }) => cents)
    )

  const captured = atSibs((payment) => payment.capturedCents)
  const refunded = atSibs((payment) => payment.refundedCents)
  compare(
    "as the payment",
    sum(order.payments),
    atSibs((payment) => payment.amountCents)
  )
  compare("captured", inMedusa("capture"), captured)
  compare("refunded", inMedusa("refund"), refunded)
  compare("in the order's transactions", order.entered_cents, captured - refunded)
  compare("in the order's summary", order.summary_cents, captured - refunded)
  compare("in the payment collection", order.collection_cents, captured - refunded)

  if (refunded > order.refund_wish_cents) {
    messages.push(`SIBS refunded ${refunded} cents, of ${order.refund_wish_cents} asked for.`)
  }

  const owedCents = captured - refunded + atSibs(heldCents)
  const isListed = evidence.problems.some(
    ({ kind, transaction_id }) =>
      (kind === "refund_failed" || kind === "operation_unconfirmed") &&
      placed.some(([, row]) => row.id === transaction_id)
  )
  if (order.is_canceled && owedCents > 0 && !isListed) {
    messages.push(`The order is cancelled, and no problem says that SIBS has ${owedCents} cents.`)
  }
  return messages
}
