import { isOnOrder } from "../attempts/attempts"
import { hasMoney } from "../attempts/states"
import { because } from "../carts/causes"
import { type Facts, type OrderFacts, paymentOf, requestOf } from "./facts"
import { setAside } from "./money"
import { type Step, updateAttempt } from "./steps"

/** Medusa's subscription recipe charges first, and makes the order afterwards. */
export function awaitsRenewedOrder({ order, requests }: Facts, now: Date): boolean {
  const [{ order_id, order_due_until }] = requests
  return !order && !order_id && order_due_until !== null && order_due_until > now
}

/** A renewal that fails at its last step takes the payment out of Medusa, and refunds nothing. */
export function* listRolledBackRenewals(facts: OrderFacts): Iterable<Step> {
  for (const attempt of facts.attempts.filter((one) => isOnOrder(one) && hasMoney(one.state))) {
    const isRenewal = attempt.is_charge && requestOf(attempt, facts).order_due_until !== null
    if (!isRenewal || paymentOf(attempt, facts.order)) continue
    yield updateAttempt(attempt, { applied_at: null, payment_id: null })
    yield* setAside(attempt, "paid_without_order", because("renewal_failed"))
  }
}

/** Whoever has a cart's id can change its address while a saved method pays for it. */
export function* listRedirectedMoney(facts: OrderFacts): Iterable<Step> {
  for (const attempt of facts.attempts.filter(({ id }) => facts.redirected_ids?.includes(id))) {
    if (!paymentOf(attempt, facts.order)) {
      yield* setAside(attempt, "paid_without_order", because("details_changed"))
    }
  }
}
