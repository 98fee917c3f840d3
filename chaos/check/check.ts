import type { AttemptState } from "../../src/domain/shared/vocabulary"
import * as carts from "./carts"
import { aboutOf, type Case, casesOf, paymentsOf } from "./cases"
import { leftovers, wrongAsks } from "./debts"
import { type Finding, looseEnds } from "./endings"
import { type Attempt, type Evidence, type SibsPayment, sum, type Violation } from "./evidence"
import { objectionsToOrder, objectionsToPayment } from "./money"
import { wrongMovements } from "./movements"
import { objectionsToProblem } from "./problems"

export const INVARIANTS: Record<Violation["invariant"], string> = {
  1: "Every acknowledged notification is a committed row",
  2: "Only Status says what happened at SIBS",
  3: "No payment moves backward, and each move takes effect once",
  4: "Every cent is on an order, or in a problem that is true and has a way out",
  5: "Every payment ends by itself",
  6: "The shopper is asked for what is owed, and an unpaid order leaves nothing behind",
  7: "Nothing that others recorded is removed or rewritten",
  8: "Money is asked for only if an order can follow, and a stuck cart can become one",
  9: "Every page and reply agrees with the ledger, and a refused action changes nothing",
}

type Check = (evidence: Evidence, cases: Case[]) => Iterable<Finding>

const CHECKS: [Violation["invariant"], Check][] = [
  [1, lostNotifications],
  [2, unaskedMoves],
  [3, repeatedMoves],
  [4, missingMoney],
  [4, wrongMovements],
  [5, looseEnds],
  [6, wrongAsks],
  [6, leftovers],
  [7, rewrittenRecords],
  [8, carts.hopelessAsks],
  [8, carts.stuckCarts],
  [8, carts.unfinishedOrders],
  [8, carts.falsePlacements],
  [9, carts.secondAsks],
  [9, carts.untrueReplies],
]

export function check(evidence: Evidence): Violation[] {
  const cases = casesOf(evidence)
  return CHECKS.flatMap(([invariant, find]) =>
    [...find(evidence, cases)].map(([about, message]) => ({ invariant, about, message }))
  )
}

function* lostNotifications(evidence: Evidence, cases: Case[]): Iterable<Finding> {
  const stored = new Set(evidence.notifications.map((row) => row.notification_id))
  for (const { notificationId, transactionId } of evidence.acknowledged) {
    if (stored.has(notificationId)) continue
    const about = cases.find(({ sibs }) => sibs.id === transactionId)?.about ?? null
    yield [about, `Notification ${notificationId} was acknowledged, and is not stored.`]
  }
}

function* unaskedMoves({ attempts }: Evidence, cases: Case[]): Iterable<Finding> {
  for (const attempt of attempts) {
    const objection = objectionToMoves(attempt, cases.find((c) => c.attempt === attempt)?.sibs)
    if (objection) yield [aboutOf(attempt), `${attempt.spg_transaction_id} ${objection}.`]
  }
  for (const { sibs, about } of cases) {
    for (const { id, kind } of sibs.operations.filter(({ wasAskedAbout }) => !wasAskedAbout)) {
      yield [about, `Status was never asked about the ${kind} ${id}.`]
    }
  }
}

function objectionToMoves({ moves }: Attempt, payment?: SibsPayment): string | null {
  const move = moves.find(({ to }) => to === "paid" || to === "authorized")
  if (!move) return null
  if (!payment?.firstAnsweredAt || payment.firstAnsweredAt > new Date(move.at)) {
    return `became ${move.to} before Status had answered`
  }
  const isTaken = payment.capturedCents > 0 || payment.operations.some((o) => o.kind === "capture")
  const isHeld = payment.state === "authorized" || payment.releasedCents > 0
  const isTrue = isTaken || (isHeld && moves.every(({ to }) => to !== "paid"))
  return isTrue || payment.wasReversed ? null : `became ${move.to}, and is ${payment.state} at SIBS`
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

function* repeatedMoves({ attempts, orders }: Evidence, cases: Case[]): Iterable<Finding> {
  for (const attempt of attempts) {
    const { spg_transaction_id: id, moves, times_applied } = attempt
    for (const { from, to } of moves) {
      const isBackward = RANKS[to] <= RANKS[from] || (RANKS[from] === 2 && to === "canceled")
      if (isBackward) yield [aboutOf(attempt), `${id} went from ${from} to ${to}.`]
    }
    if (times_applied > 1) yield [aboutOf(attempt), `${id} was applied ${times_applied} times.`]
  }
  for (const order of orders) {
    for (const payment of paymentsOf(order).filter(({ is_sibs }) => is_sibs)) {
      const { length } = cases.filter((each) => each.payment === payment)
      // A completion that was rolled back leaves its payment to the next order, cancelled and empty.
      const isVoid = payment.is_older && payment.is_canceled && payment.records.length === 0
      if (length === 1 || (length === 0 && isVoid)) continue
      yield [order.id, `${payment.id} stands for ${length} payments at SIBS.`]
    }
    const taken = sum(cases, (each) => (each.order === order ? each.sibs.capturedCents : 0))
    if (taken > order.take_limit_cents) {
      yield [order.id, `SIBS took ${taken} cents, of ${order.take_limit_cents} that were meant.`]
    }
    const times = order.times_announced_paid
    if (times > 1) yield [order.id, `The order was announced as paid ${times} times.`]
  }
}

function* missingMoney(evidence: Evidence, cases: Case[]): Iterable<Finding> {
  for (const each of cases) {
    for (const message of objectionsToPayment(each, evidence.orders)) yield [each.about, message]
  }
  for (const order of evidence.orders) {
    for (const message of objectionsToOrder(order, cases)) yield [order.id, message]
  }
  for (const problem of evidence.problems) {
    const about = cases.find(({ problems }) => problems.includes(problem))?.about
    for (const message of objectionsToProblem(problem, cases, evidence)) {
      yield [about ?? problem.order_id, message]
    }
  }
}

function* rewrittenRecords({ written }: Evidence): Iterable<Finding> {
  for (const { id, orderId, then, now } of written) {
    if (now !== then) yield [orderId, `${id} was ${then}, and is now ${now ?? "gone"}.`]
  }
}
