// Listing everything as a problem would be an easy way to pass, so each must be true.
import { mayBeLeftover } from "./carts"
import { type Case, heldCents, isDebtUnsure, isDisputed, owedCents, takenCents } from "./cases"
import type { Evidence, Problem } from "./evidence"
import { centsOf } from "./money"

export function* objectionsToProblem(
  problem: Problem,
  cases: Case[],
  { isLate, orders }: Evidence
): Iterable<string> {
  const own = cases.find(({ problems }) => problems.includes(problem))
  const says = `${problem.kind} ${JSON.stringify(problem.detail)}`

  const isLeftover = orders.some((order) => order.id === problem.order_id && mayBeLeftover(order))

  if (problem.kind === "leftover_order" && !isLeftover) {
    yield `An open problem names an order that is no leftover: ${says}`
  } else if (own ? !isTrue(problem, own, cases) : problem.kind !== "credit_held") {
    yield `An open problem is not so: ${says}`
  } else if (isLate && needsAction(problem)) yield `The way out did not work: ${says}`
}

/** The simulator can only report a wrong amount, and so cannot refund it. */
export function needsAction({ kind, detail, is_open }: Problem): boolean {
  return is_open && (kind !== "amount_mismatch" || detail.order_edited === true)
}

function isTrue(problem: Problem, each: Case, cases: Case[]): boolean {
  const { sibs, order, payment } = each
  const { operation, order_edited } = problem.detail
  const cents = centsOf(problem)
  const kept = takenCents(sibs) + heldCents(sibs)
  const isKept = kept > 0 || isDebtUnsure(each)
  const isStray = !payment && isKept && [sibs.amountCents, kept].includes(cents)
  const owed = order && order.status !== "canceled" ? owedCents(order, cases) : 0
  const isOwedUnsure = cases.some((other) => other.order === order && isDebtUnsure(other))
  const ours = each.operations.find(({ id }) => id === problem.subject_id)
  const atSibs = sibs.operations.find(
    ({ id, merchantTransactionId }) =>
      id === problem.subject_id || merchantTransactionId === ours?.merchant_transaction_id
  )

  switch (problem.kind) {
    case "paid_twice":
      return isStray && order !== undefined && order.collections.some((c) => c.payments.length > 0)
    case "paid_after_cancel":
      return isStray && order?.status === "canceled"
    case "paid_without_order":
      return isStray && !order
    case "amount_mismatch":
      if (!order_edited) return isStray && sibs.isWrongAmount
      return payment !== undefined && (owed > 0 || isOwedUnsure)
    case "overpaid":
      return isOwedUnsure || Math.abs(cents - Math.min(-owed, sibs.amountCents)) <= 1
    case "status_conflict":
      return !isKept
    case "operation_unconfirmed":
      return ours !== undefined && atSibs === undefined
    case "refund_failed":
      if (atSibs?.state === "succeeded" || operation === "capture") return false
      return isDisputed(each) || (operation === "refund" ? takenCents(sibs) : heldCents(sibs)) > 0
    case "reversed":
      return operation
        ? atSibs?.state === "declined" && atSibs.amountCents === cents
        : sibs.wasReversed
    case "changed_at_sibs":
      // A refund that was refused as too large tells of one that we have not heard of.
      if (ours) return sibs.operations.some(({ inBackoffice }) => inBackoffice)
      return atSibs?.inBackoffice === true && atSibs.amountCents === cents
    case "hold_released":
      return payment?.is_canceled === true && (owed > 0 || isOwedUnsure)
    case "hold_expiring":
      return heldCents(sibs) >= cents || isDisputed(each)
    case "unknown_record":
      // With no operation, it is a credit line that a crash left open.
      if (!operation) return true
      return payment?.records.some(({ id }) => id === problem.subject_id) ?? false
    case "credit_held":
    case "leftover_order":
      return true
    // With the faults over, Status answers, Medusa takes every change, and no account is live.
    case "unresolved":
    case "apply_failed":
    case "test_money":
      return false
  }
}
