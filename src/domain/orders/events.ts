import { isLive, isOnOrder } from "../attempts/attempts"
import { hasMoney } from "../attempts/states"
import { figuresOf, operationsOn } from "../operations/operations"
import { type Event, type EventSetting, paymentEvent } from "../shared/events"
import type { Attempt, PaymentRequest } from "../shared/records"
import { after, DAY, elapsedMs } from "../shared/time"
import { maskPhone } from "../shopper/phone"
import { askCents, owedCents } from "./debt"
import { isLink, liveReferences } from "./expiry"
import {
  attemptsOf,
  collectionOf,
  isAwaitingPayment,
  isOpen,
  modeOfAttempt,
  type OrderFacts,
  requestOf,
  type Round,
} from "./facts"
import { firstPaidAt, outcomeOf } from "./paid"
import { isBusy } from "./repairs"
import { announce, type Step, updateAttempt, updateRequest } from "./steps"

/** Once an order, when a real one is paid in full. A hold is not paid until it is captured. */
export function* announceOrderPaid(facts: OrderFacts, { now, before }: Round): Iterable<Step> {
  const { order, attempts, settings } = facts
  const [first] = facts.requests
  const wasUnpaid = isAwaitingPayment(facts) || before.requests.some(isOpen)

  if (order.status === "canceled") {
    // The mark stays until all that the order held has been given back.
    const wasAsking = (request: PaymentRequest): boolean =>
      isOpen(request) || (!request.placed_at && collectionOf(request, order) !== undefined)
    if (before.requests.some(wasAsking)) yield updateRequest(first, { is_order_unpaid: true })
  } else if (order.unpaid_cents > 0 || order.status === "draft") {
    // Between its entry and its credit line, a refund makes a paid order look unpaid.
    const isAtRest = !isBusy(facts, now) && facts.operations.every(({ finished_at }) => finished_at)
    if (wasUnpaid || isAtRest) yield updateRequest(first, { is_order_unpaid: true })
  } else if (wasUnpaid) {
    const outcome = outcomeOf(facts)
    if (outcome !== "paid") {
      // An emptied order can still be cancelled, and the mark is what then gives its codes back.
      const is_order_unpaid = outcome === "unsettled" || (order.is_empty && !order.is_fulfilled)
      yield updateRequest(first, { is_order_unpaid })
      return
    }
    const paidAt = firstPaidAt(facts)
    yield updateRequest(first, { is_order_unpaid: false, order_paid_at: paidAt ?? now })
    if (paidAt) return

    const modes = attempts.filter(isOnOrder).map((attempt) => modeOfAttempt(attempt, settings))
    const mode = modes.includes("test") ? "test" : (modes[0] ?? settings.mode)
    const data = { id: order.id, order_id: order.id, order_display_id: order.display_id, mode }
    yield announce({ name: "sibs.order.paid", data })
  }
}

export function* announceAttempts(facts: OrderFacts): Iterable<Step> {
  for (const attempt of facts.attempts.filter(hasNewState)) {
    const event = facts.order.status === "canceled" ? null : eventOf(attempt, facts)
    if (event) yield announce(event)
    yield updateAttempt(attempt, { announced_state: attempt.state })
  }
}

function hasNewState(attempt: Attempt): boolean {
  if (attempt.state === attempt.announced_state) return false
  if (isLive(attempt)) return attempt.started_at !== null
  return !hasMoney(attempt.state) || isOnOrder(attempt)
}

function eventOf(attempt: Attempt, facts: OrderFacts): Event | null {
  const { id, state, reason } = attempt
  const request = requestOf(attempt, facts)
  const setting = settingOf(request, facts, attempt)
  // A hold can end as paid for less than it was made for.
  const { taken } = figuresOf(attempt, operationsOn(attempt, facts.operations))
  const amount_cents = state === "paid" ? taken : attempt.amount_cents
  const data = paymentEvent(`${id}:${state}`, { ...attempt, amount_cents }, setting)

  switch (state) {
    case "paid":
    case "authorized":
      return { name: `sibs.payment.${state}`, data }
    case "pending":
      if (!isOpen(request) || attempt.is_charge) return null
      return { name: "sibs.payment.pending", data: { ...data, ...instructionsOf(attempt) } }
    case "declined":
    case "failed":
    case "expired": {
      // "Your payment failed" must not reach a shopper who has paid, or is paying, another way.
      const isOvertaken =
        setting.owed_cents <= 0 ||
        facts.attempts.some((other) => isLive(other) || (other.received_cents && !isOnOrder(other)))
      if (isOvertaken) return null
      const retry_until = (isOpen(request) && request.gives_up_at?.toISOString()) || null
      const name = state === "expired" ? "sibs.payment.expired" : "sibs.payment.failed"
      return { name, data: { ...data, reason, retry_until } }
    }
    case "uncertain":
    case "canceled":
      return null
  }
}

/** For a request with no attempt to speak for it: one that waits for the shopper, or gave up. */
export function* announceRequests(facts: OrderFacts, { before }: Round): Iterable<Step> {
  if (facts.order.status === "canceled") return

  for (const request of facts.requests) {
    const was = before.requests.find(({ id }) => id === request.id) ?? request
    const last = attemptsOf(request, facts).at(-1)
    const lastWas = before.attempts.find(({ id }) => id === last?.id)

    if (isOpen(request) && !was.placed_at && !last) {
      yield announce(linkEvent("pending", request, facts))
    }

    const gaveUp =
      isOpen(was) && request.state === "closed" && askCents(request, facts.order, facts) > 0
    const isSaid = last?.state === "expired" && lastWas?.announced_state !== "expired"
    if (!gaveUp || isSaid || facts.requests.some(isOpen)) continue

    const unpaid = last && !hasMoney(last.state) ? last : undefined
    const id = `${unpaid && unpaid.state !== "expired" ? unpaid.id : request.id}:expired`
    const data = paymentEvent(
      id,
      unpaid ?? asked(request, facts),
      settingOf(request, facts, unpaid)
    )
    const reason = request.abandoned_at ? "canceled" : "expired"
    yield announce({ name: "sibs.payment.expired", data: { ...data, reason, retry_until: null } })
  }
}

type Reminder = { at: Date; steps: (now: Date) => Step[] }

/** One for each reference, and for each link that has none: with a third of its time left, or a day. */
export function reminders(facts: OrderFacts, now: Date): Reminder[] {
  if (facts.is_money_claimed) return []
  const timeOf = (start: Date, end: Date): Date =>
    after(end, -Math.min(elapsedMs(start, end) / 3, DAY))

  const ofReferences = liveReferences(facts).flatMap((attempt): Reminder[] => {
    const request = requestOf(attempt, facts)
    if (attempt.reminded_at || !isOpen(request) || attempt.deadline <= now) return []
    const event = paymentEvent(
      `${attempt.id}:expiring`,
      attempt,
      settingOf(request, facts, attempt)
    )
    const data = { ...event, ...instructionsOf(attempt) }
    const steps = (reminded_at: Date): Step[] => [
      announce({ name: "sibs.payment.expiring", data }),
      updateAttempt(attempt, { reminded_at }),
      updateRequest(request, { reminded_at }),
    ]
    return [{ at: timeOf(attempt.created_at, attempt.deadline), steps }]
  })

  const ofLinks = facts.requests.flatMap((request): Reminder[] => {
    const { placed_at, gives_up_at } = request
    if (request.reminded_at || !isOpen(request) || !isLink(request, facts)) return []
    if (!placed_at || !gives_up_at) return []
    const steps = (reminded_at: Date): Step[] => [
      announce(linkEvent("expiring", request, facts)),
      updateRequest(request, { reminded_at }),
    ]
    return [{ at: timeOf(placed_at, gives_up_at), steps }]
  })
  return [...ofReferences, ...ofLinks]
}

export function remind(facts: OrderFacts, { now }: Round): Step[] {
  return reminders(facts, now).flatMap(({ at, steps }) => (at <= now ? steps(now) : []))
}

function linkEvent(
  moment: "pending" | "expiring",
  request: PaymentRequest,
  facts: OrderFacts
): Event {
  const data = paymentEvent(
    `${request.id}:${moment}`,
    asked(request, facts),
    settingOf(request, facts)
  )
  const expires_at = request.gives_up_at?.toISOString() ?? null
  const instructions = { entity: null, reference: null, masked_phone: null, expires_at }
  return { name: `sibs.payment.${moment}`, data: { ...data, ...instructions } }
}

function asked(request: PaymentRequest, facts: OrderFacts): PaymentRequest {
  return { ...request, amount_cents: askCents(request, facts.order, facts) }
}

function instructionsOf({ entity, reference, phone, deadline }: Attempt): {
  entity: string | null
  reference: string | null
  masked_phone: string | null
  expires_at: string
} {
  const masked_phone = phone && maskPhone(phone)
  return { entity, reference, masked_phone, expires_at: deadline.toISOString() }
}

function settingOf(request: PaymentRequest, facts: OrderFacts, attempt?: Attempt): EventSetting {
  const { order, settings } = facts
  return {
    request,
    pay_url: settings.pay_url_base + request.token,
    owed_cents: owedCents(order, facts),
    mode: attempt ? modeOfAttempt(attempt, settings) : settings.mode,
    // The merchant's wish is about asking for the money, and holds back no receipt.
    no_notification: request.no_notification && !(attempt && hasMoney(attempt.state)),
  }
}
