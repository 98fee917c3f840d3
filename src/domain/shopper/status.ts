import { awaitsPlacing, isLive, isOnOrder } from "../attempts/attempts"
import { hasMoney } from "../attempts/states"
import { RULES_OF } from "../methods"
import { askCents, owedCents } from "../orders/debt"
import { isLink } from "../orders/expiry"
import {
  attemptsOf,
  type Facts,
  isOpen,
  isUnderReview,
  type OrderFacts,
  paymentsOf,
} from "../orders/facts"
import { isChargeInFlight } from "../saved-methods/charges"
import type { Attempt, PaymentRequest } from "../shared/records"
import type { SibsShopperPayment } from "./payment"

type Status = SibsShopperPayment["status"]

/** Where a request stands, as its shopper is to see it. */
export type ShopperStatus = {
  status: Status
  shown: Attempt | undefined
  /** What the order or cart owes, and what a new attempt would ask for. */
  owed_cents: number
  ask_cents: number
  /** A new attempt may be started. */
  is_asking: boolean
}

export function shopperStatus(request: PaymentRequest, facts: Facts): ShopperStatus {
  const { order } = facts
  const owed = order ? owedCents(order, facts) : (facts.cart?.total_cents ?? request.amount_cents)
  const owed_cents = order?.status === "canceled" ? 0 : Math.max(0, owed)
  const ask_cents = order ? Math.min(owed_cents, askCents(request, order, facts)) : owed_cents

  const current = attemptsOf(request, facts).find(({ id }) => id === request.current_transaction_id)
  const arriving = facts.attempts.find(awaitsPlacing)
  const ended = order ? endOfOrder(request, facts, ask_cents) : endOfCart(request, facts)
  const figures = { owed_cents, ask_cents, is_asking: false }

  // Money that is on its way to the order: the shopper must not be asked to pay again.
  if (arriving && order?.status !== "canceled" && owed > 0) {
    const isStuck = facts.problems.some(
      ({ subject_id, status }) => subject_id === arriving.id && status === "open"
    )
    if (!order && !request.pay_first) return { ...figures, status: "preparing", shown: undefined }
    return { ...figures, status: isStuck && !order ? "review" : "pending", shown: arriving }
  }
  if (ended) {
    const paid =
      attemptsOf(request, facts).findLast(isOnOrder) ?? facts.attempts.findLast(isOnOrder)
    return {
      ...figures,
      status: ended,
      shown: ended === "preparing" ? undefined : (paid ?? current),
    }
  }
  const charge = facts.attempts.find(isChargeInFlight)
  if (charge) return { ...figures, status: "pending", shown: charge }
  if (isUnderReview(facts)) return { ...figures, status: "review", shown: current }

  const shown = current && isStale(current, ask_cents) ? undefined : current
  return {
    ...figures,
    status: shown && isLive(shown) ? "pending" : "requires_action",
    shown,
    is_asking: true,
  }
}

function endOfOrder(request: PaymentRequest, facts: OrderFacts, askCents: number): Status | null {
  const { order } = facts
  if (order.status === "canceled") return "closed"
  if (owedCents(order, facts) <= 0) {
    // Only the settlement knows that a completion will not be rolled back.
    if (facts.attempts.some(awaitsPlacing) && !facts.attempts.some(isOnOrder)) return "pending"
    return order.unpaid_cents > 0 ? "authorized" : "paid"
  }
  if (request.state === "draft") return "preparing"
  if (isOpen(request) && askCents > 0) return request.abandoned_at ? "closed" : null

  const paid = attemptsOf(request, facts).findLast(
    (attempt) => isOnOrder(attempt) && hasMoney(attempt.state)
  )
  if (!paid || request.state === "closed") return "closed"
  return paid.state === "paid" ? "paid" : "authorized"
}

function endOfCart(request: PaymentRequest, facts: Facts & { order: null }): Status | null {
  if (request.state === "closed") return "closed"
  if (!request.pay_first) return "preparing"
  return facts.cart ? null : "closed"
}

/** What is paid already, and a form for a sum that is no longer owed, give way to a new attempt. */
function isStale(attempt: Attempt, askCents: number): boolean {
  const isOldForm =
    isLive(attempt) &&
    RULES_OF[attempt.method].startsWith === "form" &&
    attempt.amount_cents !== askCents
  return isOldForm || hasMoney(attempt.state)
}

/** Only a checkout that nobody has paid anything for. A link is the merchant's to end. */
export function canCancel(request: PaymentRequest, facts: Facts): boolean {
  if (!shopperStatus(request, facts).is_asking) return false
  return (
    !facts.order ||
    (!isLink(request, facts) && paymentsOf(facts.order).every((payment) => payment.is_canceled))
  )
}
