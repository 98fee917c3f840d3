import { awaitsPlacing, isLive, isOnOrder } from "../attempts/attempts"
import { hasMoney } from "../attempts/states"
import { RULES_OF } from "../methods"
import { operationsOn } from "../operations/operations"
import type { Attempt, PaymentRequest } from "../shared/records"
import { after, HOUR, latest, MINUTE } from "../shared/time"
import { askCents, owedCents, paidCents } from "./debt"
import {
  attemptsOf,
  collectionOf,
  type Facts,
  isOpen,
  isUnderReview,
  type LedgerFacts,
  type OrderFacts,
  paymentsOf,
  requestOf,
  type Round,
} from "./facts"
import { type Step, updateRequest } from "./steps"

/** A shopper who is on the way to the payment page gets time to arrive, however short the window. */
const TIME_TO_ARRIVE_MS = 10 * MINUTE

/** Ties each request to the order, now that it is certain to stand. */
export function* openRequests(facts: OrderFacts, { now }: Round): Iterable<Step> {
  const { order } = facts
  for (const request of facts.requests.filter(({ placed_at }) => !placed_at)) {
    const collection = collectionOf(request, order)
    // A session that somebody made on an order is for its own amount, which may be a deposit.
    const isPart =
      request.state === "draft" &&
      !request.cart_id &&
      request.amount_cents < owedCents(order, facts)
    yield updateRequest(request, {
      // Without its session, it is one that the shopper left for another before the order was placed.
      state: collection || isOpen(request) ? "open" : "closed",
      placed_at: now,
      order_id: order.id,
      order_display_id: order.display_id,
      sales_channel_id: order.sales_channel_id,
      payment_collection_id: collection?.id ?? request.payment_collection_id,
      ...(isPart && { part_cents: request.amount_cents }),
    })
  }
}

/** A request with nothing more to ask for is over, however the order was paid. */
export function* settleRequests(facts: OrderFacts): Iterable<Step> {
  for (const request of facts.requests) {
    if (facts.order.status === "canceled") {
      yield updateRequest(request, { state: "closed", gives_up_at: null })
    } else if (request.state !== "settled" && askCents(request, facts.order, facts) === 0) {
      const state = paidCents(request, facts) > 0 ? "settled" : "closed"
      yield updateRequest(request, { state, gives_up_at: null })
    }
  }
}

/** A shopper who gives up ends what SIBS cannot call off, once a fresh answer shows no money. */
export function* endAbandonedAttempts(facts: OrderFacts): Iterable<Step> {
  for (const attempt of facts.attempts.filter(isLive)) {
    const since = requestOf(attempt, facts).abandoned_at
    if (!since || attempt.is_charge || RULES_OF[attempt.method].canWithdraw) continue
    if (needsFreshAnswer(attempt, since)) yield* recheck([attempt])
    else if (attempt.outcome === "waiting" && !mayBePaid(facts)) {
      yield { type: "end_attempt", attempt }
    }
  }
}

/** A link runs out by itself, and its end cancels nothing. */
export function* endLinks(facts: OrderFacts, { now }: Round): Iterable<Step> {
  for (const request of facts.requests.filter((one) => isOpen(one) && isLink(one, facts))) {
    const end = endOf(request, facts, now)
    const isOver = end !== null && end <= now
    yield updateRequest(
      request,
      isOver ? { state: "closed", gives_up_at: null } : { gives_up_at: end }
    )
  }
}

/** A checkout gives up only on Status answers that were fetched since its window passed. */
export function* endCheckouts(facts: OrderFacts, { now }: Round): Iterable<Step> {
  for (const request of facts.requests.filter((one) => isOpen(one) && !isLink(one, facts))) {
    const end = endOf(request, facts, now)
    yield updateRequest(request, { gives_up_at: end })
    if (!end || end > now) continue

    const stale = facts.attempts.filter((attempt) => needsFreshAnswer(attempt, end))
    yield* stale.length > 0 ? recheck(stale) : [updateRequest(request, { state: "closed" })]
  }
}

/** When an open request stops waiting. Null while anything may still pay it. */
export function endOf(request: PaymentRequest, facts: OrderFacts, now: Date): Date | null {
  const { attempts, requests, settings } = facts
  const placedAt = request.placed_at ?? now
  if (mayBePaid(facts)) return null

  if (isLink(request, facts)) {
    const own = attemptsOf(request, facts)
    const renewedAt = latest(
      placedAt,
      own.map(({ applied_at }) => applied_at)
    )
    return own.some(isLive) ? null : after(renewedAt, settings.link_lifetime_hours * HOUR)
  }

  if (attempts.some(isLive) || requests.some((other) => isOpen(other) && !other.cart_id)) {
    return null
  }
  if (request.abandoned_at) return request.abandoned_at

  const windowMs = settings.retry_window_minutes * MINUTE
  if (attempts.length === 0) return after(placedAt, Math.max(windowMs, TIME_TO_ARRIVE_MS))
  const ends = attempts.map(({ method, state, moved_at, created_at }) => {
    // A reference has had days already, so its deadline is the end.
    const ranItsCourse = RULES_OF[method].pace === "slow" && state === "expired"
    return after(moved_at ?? created_at, ranItsCourse ? 0 : windowMs)
  })
  // What ended while the order was still a cart must not end the order at once.
  const wasCart = attempts.every(({ created_at }) => request.pay_first && created_at < placedAt)
  return latest(wasCart ? after(placedAt, windowMs) : new Date(0), ends)
}

/** A checkout that has been paid in part goes on as a link for the rest. */
export function isLink(request: PaymentRequest, { attempts }: Facts): boolean {
  return (
    !request.cart_id || attempts.some((attempt) => isOnOrder(attempt) && hasMoney(attempt.state))
  )
}

/** One that the shopper has cancelled is ending already, and takes its order with it. */
export function isWithdrawable(request: PaymentRequest): boolean {
  return isOpen(request) && !request.abandoned_at
}

function mayBePaid(facts: Facts): boolean {
  return facts.is_money_claimed || isUnderReview(facts) || facts.attempts.some(awaitsPlacing)
}

function needsFreshAnswer(attempt: Attempt, since: Date): boolean {
  if (!attempt.spg_transaction_id) return false
  // The answer that ended an attempt is fresh enough where its end is also the order's.
  const endedIt =
    attempt.state === "expired" && attempt.moved_at !== null && attempt.moved_at >= since
  return !endedIt && (attempt.answered_at === null || attempt.answered_at < since)
}

/** One that is failing keeps to its own backoff. */
function recheck(attempts: Attempt[]): Step[] {
  return attempts
    .filter(({ failures, woken_by }) => failures === 0 && woken_by === null)
    .map((attempt) => ({ type: "recheck", attempt }))
}

/**
 * Each open request keeps its newest reference, also when the shopper tries another method, for as
 * long as the references together ask for no more than is owed. The newest of all stands, unless
 * it asks for an exchange or claim that has since been cancelled.
 */
export function* withdrawReferences(facts: OrderFacts): Iterable<Step> {
  const kept: Attempt[] = []
  let room = owedCents(facts.order, facts)

  for (const attempt of liveReferences(facts).reverse()) {
    const request = requestOf(attempt, facts)
    const isOutdated = attempt.created_at < (facts.change_canceled_at ?? attempt.created_at)
    const isWanted =
      isOpen(request) &&
      !request.abandoned_at &&
      !kept.some((other) => other.request_id === request.id) &&
      ((kept.length === 0 && !isOutdated) || attempt.amount_cents <= room)
    if (!isWanted) {
      yield { type: "withdraw", attempt }
      continue
    }
    kept.push(attempt)
    room -= attempt.amount_cents
  }
}

/** Oldest first, and without those that SIBS has been asked to call off. */
export function liveReferences({ attempts, operations }: LedgerFacts): Attempt[] {
  return attempts.filter(
    (attempt) =>
      isLive(attempt) &&
      RULES_OF[attempt.method].canWithdraw &&
      attempt.reference !== null &&
      operationsOn(attempt, operations).length === 0
  )
}

/** Cancels the order of a checkout that gave up, unless anyone has paid for it or fulfilled any of it. */
export function* cancelUnpaidOrder(facts: OrderFacts): Iterable<Step> {
  const { order, requests, attempts, settings } = facts
  const gaveUp = requests.find(({ state, gives_up_at }) => state === "closed" && gives_up_at)
  if (!gaveUp) return

  const isUntouched =
    order.status === "pending" &&
    order.unpaid_cents > 0 &&
    !order.is_fulfilled &&
    paymentsOf(order).every((payment) => payment.is_canceled)
  const isOver = !requests.some(isOpen) && !attempts.some(isLive) && !mayBePaid(facts)

  yield settings.cancel_unpaid_orders && gaveUp.cart_id && isUntouched && isOver
    ? { type: "cancel_order" }
    : updateRequest(gaveUp, { gives_up_at: null })
}
