import { awaitsPlacing, isLive, isOnOrder } from "../attempts/attempts"
import { hasMoney } from "../attempts/states"
import { formatCents } from "../shared/money"
import type { Attempt } from "../shared/records"
import { isSibsProvider } from "../shared/vocabulary"
import { findProblem } from "./effects"
import { liveReferences } from "./expiry"
import { type CartFacts, isTestMoney, recordsOf, requestOf, type Session } from "./facts"
import { setAside } from "./money"
import { raise, type Step, updateAttempt, updateRequest } from "./steps"

function sibsSession({ cart }: CartFacts): Session | undefined {
  return cart?.collection?.sessions.find(({ provider_id }) => isSibsProvider(provider_id))
}

/** A completion that is rolled back leaves a session that Medusa will neither reuse nor replace. */
export function* freeSession(facts: CartFacts): Iterable<Step> {
  const session = sibsSession(facts)
  if (facts.cart?.collection?.payments.some(({ session_id }) => session_id === session?.id)) {
    if (session) yield { type: "replace_session", id: session.id }
  } else if (session?.status === "pending_authorization") {
    yield { type: "reopen_session", id: session.id }
  }
}

/** Its payment outlives the session, and would count the money twice if the cart became an order. */
export function voidPayments({ cart }: CartFacts): Step[] {
  return (cart?.collection?.payments ?? [])
    .filter(({ provider_id }) => isSibsProvider(provider_id))
    .filter((payment) => !payment.is_canceled || recordsOf(payment, "capture").length > 0)
    .map(({ id }) => ({ type: "void_payment", id }))
}

/** The loyalty plugin debits a gift card before the payment, and keeps that through a rollback. */
export function* returnCartCredit({ cart, requests }: CartFacts): Iterable<Step> {
  const wasRolledBack = requests.some(({ payment_collection_id }) => payment_collection_id !== null)
  if (cart && wasRolledBack) yield { type: "return_credit", cart_id: cart.id }
}

/** If the cart is completed after all, the money finds its order. That of a deleted draft cannot. */
export function* forgetOrder({ requests, attempts }: CartFacts): Iterable<Step> {
  for (const request of requests) {
    const wasDeleted = request.order_id !== null && !request.cart_id
    const state = wasDeleted || request.state === "closed" ? "closed" : "draft"
    const unplaced = { order_id: null, order_display_id: null, placed_at: null, gives_up_at: null }
    yield updateRequest(request, { ...unplaced, state, is_order_unpaid: false })
  }
  for (const attempt of attempts) {
    if (isOnOrder(attempt) && hasMoney(attempt.state)) {
      yield updateAttempt(attempt, { applied_at: null, payment_id: null })
      yield* setAside(attempt, "paid_without_order")
    } else if (awaitsPlacing(attempt)) {
      yield updateAttempt(attempt, { destination: null, payment_session_id: null })
    } else if (!isLive(attempt) && !hasMoney(attempt.state)) {
      // The shopper has read it on the page, and there is no order to tell of.
      yield updateAttempt(attempt, { announced_state: attempt.state })
    }
  }
}

/** The newest stands for as long as its session can still be completed. */
export function withdrawOrphanedReferences(facts: CartFacts): Step[] {
  const sessionId = sibsSession(facts)?.id
  return liveReferences(facts)
    .filter(
      (attempt, index, all) =>
        index < all.length - 1 || requestOf(attempt, facts).payment_session_id !== sessionId
    )
    .map((attempt) => ({ type: "withdraw", attempt }))
}

/** Money that can become no order waits for a person, with the reason. It is never refunded unasked. */
export function* listCartMoney(facts: CartFacts): Iterable<Step> {
  for (const attempt of facts.attempts.filter(awaitsPlacing)) {
    const { pay_first, cart_id } = requestOf(attempt, facts)
    const error = pay_first ? whyNoOrder(attempt, facts) : null
    const detail = { amount_cents: attempt.amount_cents, currency: "EUR", is_hold: attempt.is_hold }

    if (isTestMoney(attempt, facts.settings)) yield* setAside(attempt, "test_money")
    else if (!pay_first || !cart_id) yield raise({ kind: "paid_without_order", attempt, detail })
    else if (error) {
      yield raise({ kind: "paid_without_order", attempt, detail: { ...detail, cart_id, error } })
    }
  }
}

export function whyNoOrder(attempt: Attempt, facts: CartFacts): string | null {
  const { cart, completion_error } = facts
  if (!cart) return "the cart no longer exists"
  if (cart.total_cents !== attempt.amount_cents) {
    return `the cart was changed, and now comes to ${formatCents(cart.total_cents)}`
  }
  if (completion_error) return completion_error
  return sibsSession(facts)
    ? null
    : "the cart was changed, and is no longer to be paid through SIBS"
}

/** Once a completion has failed, only the merchant or the storefront tries it again. */
export function* completePaidCart(facts: CartFacts): Iterable<Step> {
  const isReady = (attempt: Attempt): boolean =>
    awaitsPlacing(attempt) &&
    !findProblem(facts, { subject_id: attempt.id, kind: "paid_without_order" })
  if (facts.cart && facts.attempts.some(isReady)) {
    yield { type: "complete_cart", cart_id: facts.cart.id }
  }
}
