// Once the faults stop, everything ends or is listed, with nobody's help.
import { aboutOf, type Case, paymentsOf, unpaidCents } from "./cases"
import type { Evidence, Order, Problem } from "./evidence"

export type Finding = [about: string | null, message: string]

export function* looseEnds(evidence: Evidence, cases: Case[]): Iterable<Finding> {
  const { attempts, problems, isLate } = evidence
  const isListed = (id: string | null): boolean => problems.some((each) => each.subject_id === id)
  const about = (id: string | null): string | null => {
    const attempt = attempts.find((row) => row.id === id)
    return attempt ? aboutOf(attempt) : null
  }

  for (const { id, spg_transaction_id, state } of attempts) {
    const isPayable = cases.find(({ attempt }) => attempt?.id === id)?.sibs.state === "pending"
    if (!["pending", "uncertain"].includes(state) || isListed(id) || (isPayable && !isLate)) {
      continue
    }
    yield [about(id), `${spg_transaction_id ?? id} is still ${state}.`]
  }
  for (const { id, kind, transaction_id, is_finished } of evidence.operations) {
    if (is_finished || isListed(id)) continue
    yield [about(transaction_id), `The ${kind} ${id} is unfinished.`]
  }
  for (const { notification_id, transaction_id, status } of evidence.notifications) {
    if (status !== "received" && (status !== "failed" || isListed(transaction_id))) continue
    yield [about(transaction_id), `Notification ${notification_id} is still ${status}.`]
  }
  for (const order of evidence.orders.filter(({ request_states }) => request_states.length > 0)) {
    const isUnderReview = attempts.some((row) => row.order_id === order.id && isListed(row.id))
    if (isLate && !isUnderReview && isWaiting(order)) yield [order.id, "The order still waits."]
    if (isPaid(order, problems) && order.times_announced_paid === 0) {
      yield [order.id, "The order is paid, and no event has said so."]
    }
  }

  const { undeliveredWebhooks, unsentEvents } = evidence
  if (undeliveredWebhooks > 0) yield [null, `SIBS still resends ${undeliveredWebhooks} webhooks.`]
  if (unsentEvents > 0) yield [null, `${unsentEvents} events have not been emitted.`]
}

/** Money that SIBS has reversed, or that has all gone back, pays for nothing. */
function isPaid(order: Order, problems: Problem[]): boolean {
  const isReversed = problems.some(
    ({ kind, order_id, is_open }) => kind === "reversed" && order_id === order.id && is_open
  )
  const isAllReturned =
    order.entered_cents <= 0 && order.collections.some(({ refunded_cents }) => refunded_cents > 0)
  return order.status === "pending" && unpaidCents(order) <= 0 && !isReversed && !isAllReturned
}

/** A checkout that nobody has paid for is cancelled. Of any other order, only the links end. */
function isWaiting(order: Order): boolean {
  const isDeserted = order.cart_id && order.status === "pending" && paymentsOf(order).length === 0
  return order.request_states.includes("open") || Boolean(isDeserted)
}
