import { awaitsPlacing, isLive } from "../attempts/attempts"
import type { WhyNoOrder } from "../carts/causes"
import { sumCents } from "../shared/money"
import type { Attempt } from "../shared/records"
import { type ProblemKind, providerIdOf } from "../shared/vocabulary"
import { openCollection, owedCents } from "./debt"
import { factsAfter, findProblem } from "./effects"
import {
  collectionOf,
  isOpen,
  isTestMoney,
  type LedgerFacts,
  type OrderFacts,
  paymentOf,
  paymentsOf,
  requestOf,
  type Round,
} from "./facts"
import {
  announce,
  type ApplyStep,
  clear,
  idToCome,
  raise,
  type Step,
  updateAttempt,
  updateRequest,
} from "./steps"

/** Puts each sum that SIBS reports on the order while it owes, or else in the list of problems. */
export function placeMoney(start: OrderFacts, { now }: Round): Step[] {
  const steps: Step[] = []
  for (const attempt of listUnplacedMoney(start)) {
    const facts = steps.reduce((known, step) => factsAfter(known, step, now), start)
    const obstacle = obstacleTo(attempt, facts)
    steps.push(...(obstacle ? setAside(attempt, obstacle) : putOnOrder(attempt, facts, now)))
  }
  // Medusa's first, so that all that the ledger learns from them is one commit.
  return steps.toSorted((a, b) => Number(b.type === "apply") - Number(a.type === "apply"))
}

/** Oldest first. But of a cart's two payments, the one that the merchant made the order for leads. */
export function listUnplacedMoney(facts: LedgerFacts): Attempt[] {
  return facts.attempts
    .filter(awaitsPlacing)
    .toSorted((a, b) => Number(isToBePlaced(b, facts)) - Number(isToBePlaced(a, facts)))
}

/** The merchant has chosen `place`, and the money is on no order yet. */
export function isToBePlaced(attempt: Attempt, facts: LedgerFacts): boolean {
  const problem = findProblem(facts, { subject_id: attempt.id, kind: "paid_without_order" })
  return awaitsPlacing(attempt) && problem?.resolution === "placed"
}

function obstacleTo(attempt: Attempt, facts: OrderFacts): ProblemKind | null {
  // Once Medusa has the payment, the only way is forward.
  if (paymentOf(attempt, facts.order)) return null
  if (isTestMoney(attempt, facts.settings)) return "test_money"
  if (facts.order.status === "canceled") return "paid_after_cancel"
  return owedCents(facts.order, facts) > 0 ? null : "paid_twice"
}

export function setAside(attempt: Attempt, kind: ProblemKind, why?: WhyNoOrder): Step[] {
  const { amount_cents, is_hold } = attempt
  return [
    updateAttempt(attempt, { destination: "problem", payment_session_id: null }),
    ...(kind === "paid_without_order" ? [] : [clear(attempt.id, "paid_without_order")]),
    raise({ kind, attempt, detail: { ...why, amount_cents, currency: "EUR", is_hold } }),
  ]
}

function* putOnOrder(attempt: Attempt, facts: OrderFacts, now: Date): Iterable<Step> {
  const request = requestOf(attempt, facts)
  const step = applyStep(attempt, facts)
  const payment_session_id = step.session_id ?? idToCome("session", attempt)
  const payment_id = paymentOf(attempt, facts.order)?.id ?? idToCome("payment", attempt)

  const isReplaced = replacesSession(attempt, payment_session_id, facts)

  yield step
  if (isReplaced && collectionOf(request, facts.order)) {
    yield { type: "delete_session", id: request.payment_session_id }
  }
  yield updateAttempt(attempt, {
    destination: "order",
    payment_session_id,
    payment_id,
    applied_at: now,
  })
  if (isReplaced || payment_session_id === request.payment_session_id) {
    yield updateRequest(request, { payment_session_id, payment_id })
  }
  yield clear(attempt.id, "paid_without_order")
  // Medusa's capture workflow would emit this, and we do not run it.
  if (attempt.outcome === "taken") {
    yield announce({ name: "payment.captured", data: { id: payment_id } })
  }

  const { amount_cents, is_hold } = attempt
  const after = factsAfter(facts, step, now)
  const owed = owedCents(after.order, after)
  // A checkout that knew of this money has asked for just the rest.
  const isRestAsked = sumCents(facts.attempts.filter(isLive)) === owed
  if (owed < 0) {
    const detail = { amount_cents: Math.min(-owed, amount_cents), is_hold }
    yield raise({ kind: "overpaid", attempt, detail })
  } else if (
    owed > 0 &&
    !isRestAsked &&
    request.part_cents === null &&
    attempt.moved_by !== "admin"
  ) {
    const expected_cents = owed + amount_cents
    const detail = { amount_cents, expected_cents, currency: "EUR", order_edited: true }
    yield raise({ kind: "amount_mismatch", attempt, detail })
  }
}

/** Whether the money's session takes the place of its request's, which would else wait for ever. */
function replacesSession(attempt: Attempt, sessionId: string, facts: OrderFacts): boolean {
  const request = requestOf(attempt, facts)
  return (
    // A request that is not yet tied to its order is known by its session.
    (request.placed_at !== null || isOpen(request)) &&
    facts.requests.every((one) => one.payment_session_id !== sessionId) &&
    isUnused(request.payment_session_id, attempt, facts)
  )
}

function isUnused(sessionId: string, attempt: Attempt, { order, attempts }: OrderFacts): boolean {
  return (
    paymentsOf(order).every(({ session_id }) => session_id !== sessionId) &&
    attempts.every((other) => other.id === attempt.id || other.payment_session_id !== sessionId)
  )
}

/**
 * Medusa replaces sessions and collections as it goes, and a session takes one payment. That payment
 * gets the session's provider, so only a session of the method that paid will do.
 */
function applyStep(attempt: Attempt, facts: OrderFacts): ApplyStep {
  const { order } = facts
  const collection_cents = Math.max(owedCents(order, facts), attempt.amount_cents)
  const step = { type: "apply", attempt, collection_cents } as const

  const begun = order.collections.find(({ payments }) =>
    payments.some(({ session_id }) => session_id === attempt.payment_session_id)
  )
  if (begun) return { ...step, collection_id: begun.id, session_id: attempt.payment_session_id }

  const request = requestOf(attempt, facts)
  const collection = openCollection(order, request.payment_collection_id)
  const isFree = (id: string | null): boolean =>
    (collection?.sessions ?? []).some(
      (session) =>
        session.id === id &&
        session.provider_id === providerIdOf(attempt.method) &&
        isUnused(id, attempt, facts)
    )
  const session_id = [attempt.payment_session_id, request.payment_session_id].find(isFree) ?? null
  return { ...step, collection_id: collection?.id ?? null, session_id }
}

/** An order that was edited while the shopper paid is a problem only for as long as it owes. */
export function* clearEditedOrders(facts: OrderFacts): Iterable<Step> {
  if (facts.order.status !== "canceled" && owedCents(facts.order, facts) > 0) return
  for (const { kind, subject_id, detail } of facts.problems) {
    if (kind === "amount_mismatch" && detail.order_edited) yield clear(subject_id, kind)
  }
}
