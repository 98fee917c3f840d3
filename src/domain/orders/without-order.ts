import { awaitsPlacing, isLive, isOnOrder } from "../attempts/attempts"
import { hasMoney } from "../attempts/states"
import { because, type WhyNoOrder } from "../carts/causes"
import type { Attempt, PaymentRequest } from "../shared/records"
import { isSibsProvider } from "../shared/vocabulary"
import { liveReferences } from "./expiry"
import { type CartFacts, recordsOf, requestOf, type Session } from "./facts"
import { setAside } from "./money"
import { type Step, updateAttempt, updateRequest } from "./steps"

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
export function* returnCartCredit({ cart, requests, attempts }: CartFacts): Iterable<Step> {
  const wasRolledBack = requests.some(({ payment_collection_id }) => payment_collection_id !== null)
  // A crash can come between that debit and Medusa's word to us.
  const mayBeDebited = wasRolledBack || cart?.is_half_completed || attempts.some(awaitsPlacing)
  if (cart && mayBeDebited) yield { type: "return_credit", cart_id: cart.id }
}

/** If the cart is completed after all, the money finds its order. That of a deleted draft cannot. */
export function* forgetOrder(facts: CartFacts): Iterable<Step> {
  const { requests, attempts } = facts
  for (const request of requests) {
    const wasDeleted = request.order_id !== null && !request.cart_id
    const state = wasDeleted || request.state === "closed" ? "closed" : "draft"
    const unplaced = { order_id: null, order_display_id: null, placed_at: null, gives_up_at: null }
    yield updateRequest(request, { ...unplaced, state, is_order_unpaid: false })
  }
  for (const attempt of attempts) {
    if (isOnOrder(attempt) && hasMoney(attempt.state)) {
      yield updateAttempt(attempt, { applied_at: null, payment_id: null })
      yield* setAside(
        attempt,
        "paid_without_order",
        whyOrderIsGone(attempt, requestOf(attempt, facts))
      )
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

/** For money whose order was deleted or never made, and that has no cart to make one of. */
export function whyOrderIsGone(attempt: Attempt, request: PaymentRequest): WhyNoOrder {
  const hadOrder = request.state === "closed" || request.order_id !== null
  if (request.order_due_until || (attempt.is_charge && !hadOrder)) return because("renewal_failed")
  return because(hadOrder ? "order_deleted" : "rolled_back")
}
