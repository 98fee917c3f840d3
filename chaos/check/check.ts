import type { AttemptState } from "../../src/domain/vocabulary"
import type { Evidence, SibsPayment, Transaction, Violation } from "./evidence"
import { checkMoney, transactionOf } from "./money"

export const INVARIANTS: Record<Violation["invariant"], string> = {
  1: "Every acknowledged notification is a committed row",
  2: "Only an answer from Status moves a payment",
  3: "No payment moves backward, and each move takes effect once",
  4: "Every cent is on an order or in the list of problems",
  5: "Every payment ends by itself",
}

/** Written apart from the plugin's own table, so that a mistake there is not shared. */
const RANKS: Record<AttemptState, number> = {
  pending: 0,
  uncertain: 1,
  declined: 2,
  failed: 2,
  expired: 2,
  authorized: 3,
  canceled: 4,
  paid: 5,
}

export function check(evidence: Evidence): Violation[] {
  const checks = [checkAcks, checkCauses, checkMoves, checkMoney, checkEndings]
  return checks.flatMap((each) => each(evidence))
}

function checkAcks({ acknowledged, notifications, transactions }: Evidence): Violation[] {
  const stored = new Set(notifications.map((row) => row.notification_id))
  return acknowledged
    .filter(({ notificationId }) => !stored.has(notificationId))
    .map(({ notificationId, transactionId }) => ({
      invariant: 1,
      message: `Notification ${notificationId} was acknowledged, and is not stored.`,
      orderId:
        transactions.find((row) => row.spg_transaction_id === transactionId)?.order_id ?? null,
    }))
}

function checkCauses(evidence: Evidence): Violation[] {
  const payments = new Map(evidence.sibs.map((each) => [transactionOf(evidence, each), each]))
  return evidence.transactions.flatMap((row) => {
    const objection = objectionToMoves(row, payments.get(row))
    const message = `${row.spg_transaction_id} ${objection}.`
    return objection ? [{ invariant: 2, message, orderId: row.order_id }] : []
  })
}

function objectionToMoves({ moves }: Transaction, payment?: SibsPayment): string | null {
  const move = moves.find(({ to }) => to === "paid" || to === "authorized")
  if (!move) return null
  if (!payment?.firstAnsweredAt || payment.firstAnsweredAt > new Date(move.at)) {
    return `became ${move.to} before Status had answered`
  }
  const isTrue = moves.some(({ to }) => to === "paid")
    ? payment.capturedCents > 0
    : payment.state === "authorized" || payment.capturedCents + payment.releasedCents > 0
  return isTrue ? null : `became ${move.to}, though it is ${payment.state} at SIBS`
}

function checkMoves({ transactions, orders }: Evidence): Violation[] {
  const violations: Violation[] = []
  const report = (orderId: string | null, message: string): unknown =>
    violations.push({ invariant: 3, message, orderId })

  for (const { spg_transaction_id: id, order_id, moves, times_applied } of transactions) {
    for (const { from, to } of moves) {
      const isBackward = RANKS[to] <= RANKS[from] || (RANKS[from] === 2 && to === "canceled")
      if (isBackward) report(order_id, `${id} went from ${from} to ${to}.`)
    }
    if (times_applied > 1) report(order_id, `${id} was applied ${times_applied} times.`)
  }
  for (const { id, payments } of orders) {
    if (payments.length > 1) report(id, `The order has ${payments.length} payments.`)
  }
  return violations
}

function checkEndings(evidence: Evidence): Violation[] {
  const { transactions, problems } = evidence
  const violations: Violation[] = []
  const report = (orderId: string | null | undefined, message: string): unknown =>
    violations.push({ invariant: 5, message, orderId: orderId ?? null })
  const isListed = (id: string | null): boolean => problems.some((each) => each.subject_id === id)
  const orderOf = (id: string | null): string | null | undefined =>
    transactions.find((row) => row.id === id)?.order_id

  for (const { id, spg_transaction_id, state, order_id } of transactions) {
    if (RANKS[state] > 1 || isListed(id)) continue
    report(order_id, `${spg_transaction_id ?? id} is still ${state}.`)
  }
  for (const { id, kind, transaction_id, is_finished } of evidence.operations) {
    if (is_finished || isListed(id)) continue
    report(orderOf(transaction_id), `The ${kind} ${id} is unfinished.`)
  }
  for (const { notification_id, transaction_id, status } of evidence.notifications) {
    if (status !== "received" && (status !== "failed" || isListed(transaction_id))) continue
    report(orderOf(transaction_id), `Notification ${notification_id} is still ${status}.`)
  }
  for (const order of evidence.orders) {
    const isWaiting =
      order.request_state === "open" || (order.request_state === "closed" && !order.is_canceled)
    const isExcused =
      order.awaits_shopper ||
      transactions.some((row) => row.order_id === order.id && isListed(row.id))
    if (isWaiting && !isExcused) report(order.id, "The order is neither paid nor cancelled.")
  }
  // With the faults over, nothing keeps Medusa from taking a change.
  for (const { kind, transaction_id } of problems) {
    if (kind === "apply_failed") report(orderOf(transaction_id), "apply_failed is still open.")
  }

  const { undeliveredWebhooks, unsentEvents } = evidence
  if (undeliveredWebhooks > 0) report(null, `SIBS still resends ${undeliveredWebhooks} webhooks.`)
  if (unsentEvents > 0) report(null, `${unsentEvents} events have not been emitted.`)
  return violations
}
