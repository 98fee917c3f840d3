// What becomes of money that SIBS has for a cart: an order, or a problem that says why there is none.
import { awaitsPlacing } from "../attempts/attempts"
import { operationsOn } from "../operations/operations"
import { findProblem } from "../orders/effects"
import {
  type Cart,
  type CartFacts,
  isTestMoney,
  type LedgerFacts,
  type OrderFailure,
  type Leftover,
  requestOf,
  type Round,
} from "../orders/facts"
import { isToBePlaced, setAside } from "../orders/money"
import { raise, type Step } from "../orders/steps"
import { whyOrderIsGone } from "../orders/without-order"
import type { Attempt, Problem } from "../shared/records"
import { after, DAY, elapsedMs, HOUR, SECOND } from "../shared/time"
import { isSibsProvider, providerIdOf } from "../shared/vocabulary"
import { because, NO_ORDER_CAUSES, type NoOrderCause, type WhyNoOrder } from "./causes"

/** These show in the cart itself, so the order follows as soon as they no longer do. */
const SEEN_IN_CART: unknown[] = ["cart_changed", "other_provider"] satisfies NoOrderCause[]

/** Money that can become no order waits for a person, with the reason. It is never refunded unasked. */
export function* listCartMoney(facts: CartFacts, { now }: Round): Iterable<Step> {
  for (const attempt of facts.attempts.filter(awaitsPlacing)) {
    if (isTestMoney(attempt, facts.settings)) {
      yield* setAside(attempt, "test_money")
      continue
    }
    const isBeingPlaced = isToBePlaced(attempt, facts) && facts.failure?.of !== "placing"
    const why = isBeingPlaced ? null : whyNoOrder(attempt, facts, now)
    if (!why) continue

    const { amount_cents, is_hold } = attempt
    const leftover = findListedLeftover(facts)
    const detail = {
      ...why,
      amount_cents,
      currency: "EUR",
      is_hold,
      cart_id: requestOf(attempt, facts).cart_id ?? undefined,
      leftover_order_id: leftover?.id,
      leftover_order_number: leftover?.number,
    }
    yield raise({ kind: "paid_without_order", attempt, detail })
  }
}

/**
 * A real completion makes the best order, since it counts codes, debits gift cards and runs the
 * store's own code. Only where there can be none does `place` make the order from what was paid for.
 */
export function* completePaidCart(
  facts: CartFacts,
  { now }: Round
): Iterable<Step, undefined, undefined> {
  for (const attempt of facts.attempts.filter(awaitsPlacing)) {
    const { cart_id } = requestOf(attempt, facts)
    if (facts.cart && !whyNoOrder(attempt, facts, now)) {
      return yield nextStepToComplete(attempt, facts.cart, facts)
    }
    if (cart_id && isToBePlaced(attempt, facts)) {
      return yield { type: "place_order", cart_id, attempt }
    }
  }
}

/** Medusa needs one pending session, and gives its provider to the payment. */
function nextStepToComplete(attempt: Attempt, { id, collection }: Cart, facts: CartFacts): Step {
  const [session, ...others] = collection?.sessions ?? []
  const request = facts.requests.find((one) => one.payment_session_id === session?.id)
  const isReady =
    others.length === 0 &&
    session?.status === "pending" &&
    session.amount_cents === attempt.amount_cents &&
    session.provider_id === providerIdOf(attempt.method) &&
    request?.method === attempt.method
  const is_listed = problemOf(attempt, facts) !== undefined
  return isReady || !collection
    ? { type: "complete_cart", cart_id: id, session_id: session?.id, is_listed }
    : { type: "renew_session", collection_id: collection.id, attempt }
}

/** A storefront can replace the session without the cart's lock. What fails then says nothing of the cart. */
export function lostItsSession({ session_id }: OrderFailure, { collection }: Cart): boolean {
  if (!session_id || !collection) return false
  // One that got as far as its payment was replaced by the rollback.
  const wasUsed = collection.payments.some((payment) => payment.session_id === session_id)
  return !wasUsed && collection.sessions.every(({ id }) => id !== session_id)
}

/** Null where the cart's completion is to be tried. */
function whyNoOrder(attempt: Attempt, facts: CartFacts, now: Date): WhyNoOrder | null {
  const { cart, failure } = facts
  const request = requestOf(attempt, facts)
  if (!request.cart_id) return whyOrderIsGone(attempt, request)
  if (failure?.of === "placing") return because("refused", { name: failure.message })
  if (!cart) return because("cart_gone")

  const seen = findInCart(attempt, cart)
  if (seen) return seen
  if (failure?.refusal?.code === "saved_method_unavailable") return because("details_changed")
  if (failure?.refusal) return because("refused", { name: failure.message })
  if (failure) {
    const retry_at = nextTryAt(attempt, now)?.toISOString()
    return { ...because("failed", { name: failure.message }), retry_at }
  }

  const problem = problemOf(attempt, facts)
  if (!problem) return request.pay_first ? null : because("rolled_back")
  const { cause, name, error, retry_at, is_retry_asked } = problem.detail
  if (problem.status !== "open" || is_retry_asked) return null
  if (!retry_at && !SEEN_IN_CART.includes(cause)) return { cause, name, error }
  // SIBS may yet make a refund that it has refused.
  if (operationsOn(attempt, facts.operations).length > 0) return because("refund_tried")
  return retry_at && new Date(retry_at) > now ? { cause, name, error, retry_at } : null
}

function findInCart({ amount_cents }: Attempt, cart: Cart): WhyNoOrder | null {
  const { total_cents, currency_code, collection, obstacle } = cart
  if (total_cents !== amount_cents || currency_code !== "eur") {
    const total = { expected_cents: total_cents, expected_currency: currency_code.toUpperCase() }
    return because("cart_changed", total)
  }
  // A provider that is only selected has no money, and its session can give way to ours.
  const isPaidElsewhere = collection?.sessions.some(
    ({ provider_id, status }) =>
      !isSibsProvider(provider_id) && !["pending", "error", "canceled"].includes(status)
  )
  if (isPaidElsewhere) return because("other_provider")

  const cause = NO_ORDER_CAUSES.find((one) => one === obstacle?.code && one !== "cart_changed")
  return cause ? because(cause, { name: obstacle?.name ?? undefined }) : null
}

/** The gap grows with the payment's age, since a try can use up an order number. It ends after a day. */
function nextTryAt({ moved_at, created_at }: Attempt, now: Date): Date | null {
  const age = elapsedMs(moved_at ?? created_at, now)
  return age < DAY ? after(now, Math.min(Math.max(age, 10 * SECOND), HOUR)) : null
}

/** Medusa tells us of no change to a cart, so one whose money waits is looked at now and then. */
export function nextLooksAtCart(facts: CartFacts, now: Date): (Date | null)[] {
  return facts.attempts.filter(awaitsPlacing).map((attempt) => {
    const { cause, retry_at } = problemOf(attempt, facts)?.detail ?? {}
    if (retry_at) return new Date(retry_at)
    return SEEN_IN_CART.includes(cause) ? nextTryAt(attempt, now) : null
  })
}

function problemOf({ id }: Attempt, facts: LedgerFacts): Problem | undefined {
  return findProblem(facts, { subject_id: id, kind: "paid_without_order" })
}

function findListedLeftover({ problems, leftovers = [] }: CartFacts): Leftover | undefined {
  const isListed = ({ id }: { id: string }): boolean =>
    findProblem({ problems }, { subject_id: id, kind: "leftover_order" })?.status === "open"
  return leftovers.find(isListed)
}
