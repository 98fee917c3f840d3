// One payment's balance: what SIBS did, what Medusa shows, and what the merchant promised.
import type { OperationIntent, PaymentRows } from "../operations/intents"
import { availableParts, figuresOf } from "../operations/operations"
import { findProblem } from "../orders/effects"
import { type Order, type Payment, recordsOf, roomFor, uncoveredCents } from "../orders/facts"
import { forgiveACent, sumCents } from "../shared/money"
import type { Operation, Problem } from "../shared/records"
import { DAY, elapsedMs } from "../shared/time"
import type { OperationKind } from "../shared/vocabulary"
import { STRAY_KINDS } from "./strays"

/** A hold lasts as long as the shopper's bank allows, which can be a week. */
export const HOLD_WARNING_MS = 5 * DAY

/** `order` is Medusa's side, and is null for money that is on no order. */
export type PaymentFacts = PaymentRows & {
  order: (Pick<Order, "status" | "unpaid_cents"> & { payment: Payment; owed_cents: number }) | null
}

/** An operation that would end a difference, once it is sent or recorded. */
export type Cure = Pick<OperationIntent, "kind" | "cents" | "recordId" | "replacesId">

/** A sum on which the three sides differ. It is shown as a problem, unless that was dismissed. */
export type Difference = Pick<Problem, "kind" | "subject_id" | "detail"> & { cures: Cure[] }

export type Balance = {
  differences: Difference[]
  /** SIBS holds money that the order can no longer capture, and has not refused to release it. */
  is_to_release: boolean
}

/** Decides all that is still owed or untrue about a payment, from what is and not from how it came. */
export function balanceOf(facts: PaymentFacts, now: Date): Balance {
  const { attempt, operations, order } = facts
  // A process of 0.2.0 raises this problem without marking the attempt.
  const unmarked =
    attempt.reversed_as === null && findProblem(facts, { kind: "reversed", subject_id: attempt.id })
  if (unmarked) {
    const marks = { reversed_at: now, reversed_as: unmarked.detail.status ?? "" }
    return balanceOf({ ...facts, attempt: { ...attempt, ...marks } }, now)
  }

  const { taken, returned, held } = figuresOf(attempt, operations)
  const strays = order ? [] : facts.problems.filter(isStrayProblem)
  if (strays.length > 0) {
    // Keeping the rest settles nothing of a part that was to go back.
    const kept = strays.find(({ status, detail }) => status !== "open" && detail.is_rest)?.detail
    const differences = [
      ...strays.flatMap((stray) => strayMoney(stray, facts)),
      ...reversal(facts),
      ...(kept ? brokenPromises("refund", taken - returned - (kept.amount_cents ?? 0), facts) : []),
    ]
    return { differences, is_to_release: false }
  }

  const denied = deniedRecords(facts)
  const toCapture = centsOf(
    denied.filter((one) => one.detail.operation === "capture" && !isDismissed(one, facts))
  )
  const isShut = order?.status === "canceled" || order?.payment.is_canceled === true
  const isComplete = order?.status === "completed" && order.unpaid_cents <= 0
  const isHoldNeedless = isShut || (isComplete && toCapture === 0)

  // A promise is owed only as far as SIBS has money that Medusa does not show as refunded.
  const shown = order ? recordsOf(order.payment, "refund").filter((one) => one.is_entered) : []
  const refunds = brokenPromises("refund", taken - Math.max(returned, sumCents(shown)), facts)
  const releases = brokenPromises("cancellation", held - (isShut ? 0 : toCapture), facts)
  return {
    differences: [
      ...reversal(facts),
      ...denied,
      ...refunds,
      ...releases,
      ...restOfCanceledOrder(taken, taken - returned, centsOf(refunds), facts),
      ...surplus(facts),
      ...(isHoldNeedless ? [] : oldHold(held - centsOf(releases), facts, now)),
    ],
    is_to_release: isHoldNeedless && held > centsOf(releases),
  }
}

/** A new refund or release of just the sum that a problem names is that problem's Retry. */
export function findReplaced({ kind, cents }: Cure, differences: Difference[]): string | null {
  const cures = differences.flatMap((one) => (one.kind === "refund_failed" ? one.cures : []))
  return cures.find((cure) => cure.kind === kind && cure.cents === cents)?.replacesId ?? null
}

/** SIBS has taken the payment back, and the ledger has no operation for that yet. */
function reversal(facts: PaymentFacts): Difference[] {
  const { attempt } = facts
  const cures = attempt.reversed_at ? waysBack(facts) : []
  const status = attempt.reversed_as ?? undefined
  const detail = { amount_cents: totalOf(cures), is_hold: attempt.is_hold, status }
  return cures.length > 0 ? [{ kind: "reversed", subject_id: attempt.id, detail, cures }] : []
}

/** Medusa shows a capture or refund, and the operations that succeeded for it come to less. */
function deniedRecords(facts: PaymentFacts): Difference[] {
  const payment = facts.order?.payment
  if (!payment) return []
  // A reversal that Medusa shows has undone it all, whatever SIBS then says of each part.
  const isUndone = facts.attempt.reversed_at && roomFor("refund", facts.attempt, payment) <= 0
  if (isUndone && waysBack(facts).length === 0) return []

  return payment.records.flatMap((record) => {
    const own = facts.operations.filter(({ record_id }) => record_id === record.id)
    const failed = own.filter(({ state }) => state === "refused")
    const firstTries = failed.filter((one) => !own.some(({ id }) => id === one.replaces_id))
    const missing = record.is_entered ? uncoveredCents(record, own) : 0
    return shareOut(missing, firstTries, "reversed", facts)
  })
}

/** Refunds or releases that failed when nobody was there to read it, and that Medusa does not show. */
function brokenPromises(kind: OperationKind, room: number, facts: PaymentFacts): Difference[] {
  const broken = facts.operations.filter((operation) => {
    const { id, state, replaces_id, problem_id, denied_at } = operation
    if (operation.kind !== kind || state !== "refused" || replaces_id) return false
    if (shownAs(operation, facts)) return false
    // On an order, the problem that asked for an operation goes on naming its sum.
    const isPromise = denied_at !== null && !(problem_id && facts.order)
    return isPromise || findProblem(facts, { kind: "refund_failed", subject_id: id }) !== undefined
  })
  return shareOut(room, broken, "refund_failed", facts)
}

/** Gives each failed operation, the newest first, as much of `cents` as nobody has made up for. */
function shareOut(
  cents: number,
  failed: Operation[],
  kind: "reversed" | "refund_failed",
  facts: PaymentFacts
): Difference[] {
  let room = cents
  return failed.toReversed().flatMap((operation) => {
    const subject = { kind, subject_id: operation.id }
    const problem = findProblem(facts, subject)
    const recordId = shownAs(operation, facts)
    // A retry that Medusa shows under a record of its own is that record's difference, if it fails.
    const madeUp = facts.operations.filter(
      (one) =>
        (one.replaces_id === operation.id || one.problem_id === problem?.id) &&
        (recordId
          ? one.state === "succeeded" && one.record_id === recordId
          : one.state === "succeeded" || shownAs(one, facts))
    )
    const unmet = operation.amount_cents - sumCents(madeUp)
    // A dismissal settles the sum that it named. An order's other promises stand, where it paid one
    // back another way. All refunds of stray money are of the same money.
    const settled = problem?.resolution === "dismissed" ? problem.detail.amount_cents : undefined
    const isDrawn = kind === "reversed" || settled === undefined || !facts.order
    const amount_cents = Math.min(unmet, settled ?? unmet, isDrawn ? room : unmet)
    if (amount_cents <= 0) return []
    if (isDrawn) room -= amount_cents

    const detail = {
      operation: operation.kind,
      amount_cents,
      error: operation.refusal ?? undefined,
    }
    const cure = { kind: operation.kind, cents: amount_cents, recordId }
    return { ...subject, detail, cures: [{ ...cure, replacesId: operation.id }] }
  })
}

/** Cancelling an order promises all of its money back, and Medusa does it even if the refund fails. */
function restOfCanceledOrder(
  taken: number,
  kept: number,
  promised: number,
  facts: PaymentFacts
): Difference[] {
  const { attempt, operations, order } = facts
  if (order?.status !== "canceled") return []
  // A refund that only Medusa shows has a problem of its own, or was made another way.
  let cents = Math.min(kept, taken - sumCents(recordsOf(order.payment, "refund"))) - promised
  let subject = { kind: "refund_failed" as const, subject_id: attempt.id }
  // A dismissal settles the sum that it named. More than that is a new problem.
  while (isDismissed(subject, facts)) {
    cents -= findProblem(facts, subject)?.detail.amount_cents ?? 0
    subject = { ...subject, subject_id: `${subject.subject_id}+` }
  }
  const refusal = operations.findLast(({ kind }) => kind === "refund")?.refusal
  const error = refusal ?? "the order was cancelled without a refund"
  const detail = { operation: "refund", amount_cents: cents, error } as const
  return cents > 0 ? [{ ...subject, detail, cures: [{ kind: "refund", cents }] }] : []
}

/** Placing the money raises this. It is a problem only for as long as the order is overpaid. */
function surplus(facts: PaymentFacts): Difference[] {
  const { attempt, order } = facts
  const subject = { kind: "overpaid", subject_id: attempt.id } as const
  const problem = findProblem(facts, subject)
  const isOverpaid = order && order.status !== "canceled" && order.owed_cents < 0
  const isGone = attempt.reversed_at && isDismissed({ ...subject, kind: "reversed" }, facts)
  if (problem?.status !== "open" || !isOverpaid || isGone) return []
  const listed = problem.detail.amount_cents ?? 0
  // Medusa's fractions can shift it by a cent, and a refund must be of what the merchant saw.
  const cents = listed + forgiveACent(Math.min(-order.owed_cents, attempt.amount_cents) - listed)
  const detail = { amount_cents: cents, is_hold: attempt.state === "authorized" }
  return [{ ...subject, detail, cures: [{ kind: "refund", cents }] }]
}

function oldHold(cents: number, { attempt, order }: PaymentFacts, now: Date): Difference[] {
  if (!order || cents <= 0 || elapsedMs(attempt.created_at, now) < HOLD_WARNING_MS) return []
  const cures = [{ kind: "cancellation" as const, cents }]
  return [{ kind: "hold_expiring", subject_id: attempt.id, detail: { amount_cents: cents }, cures }]
}

/** Money that is on no order has one problem, which names all that is left of it. */
function strayMoney({ kind, subject_id, detail }: Problem, facts: PaymentFacts): Difference[] {
  const cures = waysBack(facts)
  if (!detail.is_rest && !facts.operations.some(({ state }) => state === "succeeded")) {
    return [{ kind, subject_id, detail, cures }]
  }
  const is_rest = figuresOf(facts.attempt, facts.operations).returned > 0 || undefined
  const left = { ...detail, amount_cents: totalOf(cures), is_rest }
  return cures.length > 0 ? [{ kind, subject_id, detail: left, cures }] : []
}

/** The id of Medusa's record of the operation, if the order has one. */
function shownAs({ record_id }: Operation, { order }: PaymentFacts): string | undefined {
  return order?.payment.records.find(({ id, is_entered }) => id === record_id && is_entered)?.id
}

function isStrayProblem({ kind, status, resolution }: Problem): boolean {
  return STRAY_KINDS.includes(kind) && (status === "open" || resolution === "dismissed")
}

/** What would return all that the ledger's operations have left at SIBS. */
function waysBack({ attempt, operations }: PaymentFacts): Cure[] {
  return (["cancellation", "refund"] as const)
    .map((kind) => ({ kind, cents: sumCents(availableParts(kind, attempt, operations)) }))
    .filter(({ cents }) => cents > 0)
}

function isDismissed(subject: Pick<Problem, "kind" | "subject_id">, facts: PaymentFacts): boolean {
  return findProblem(facts, subject)?.resolution === "dismissed"
}

export function totalOf(cures: readonly Cure[]): number {
  return cures.reduce((total, { cents }) => total + cents, 0)
}

function centsOf(differences: Difference[]): number {
  return totalOf(differences.flatMap(({ cures }) => cures))
}
