import { sumCents } from "../shared/money"
import { MANUAL_PROVIDER_ID } from "../shared/vocabulary"
import { heldOn, owedCents } from "./debt"
import { type Collection, isAwaitingPayment, type OrderFacts, recordsOf } from "./facts"
import type { Step } from "./steps"

/**
 * Medusa reads an order's payment status from its collections, and one that is left waiting keeps a
 * paid order "partially captured". So once nothing is owed, each asks for just what it has got.
 */
export function* tidyCollections(facts: OrderFacts): Iterable<Step> {
  const { order } = facts
  if (!isAwaitingPayment(facts) || order.status === "canceled" || owedCents(order, facts) > 0) {
    return
  }

  const standing = order.collections.filter(({ status }) => status !== "canceled")
  const hasAnyMoney = standing.some(
    (collection) => capturedIn(collection) + heldIn(collection, facts) > 0
  )

  for (const collection of standing) {
    const { id, payments } = collection
    const captured = capturedIn(collection)
    const held = heldIn(collection, facts)
    // The rest of a hold that the order no longer needs does not count as missing.
    const amount_cents = captured > 0 && order.unpaid_cents <= 0 ? captured : captured + held

    if (amount_cents === 0 && hasAnyMoney) {
      const promises = payments.filter(
        (one) => one.provider_id === MANUAL_PROVIDER_ID && !one.is_canceled
      )
      yield { type: "cancel_collection", id, payment_ids: promises.map((payment) => payment.id) }
    } else if (collection.amount_cents - amount_cents > 1) {
      yield { type: "resize_collection", id, amount_cents, is_captured: amount_cents === captured }
    }
  }
}

function capturedIn({ payments }: Collection): number {
  const captures = payments.flatMap((payment) => recordsOf(payment, "capture"))
  return sumCents(captures.filter((capture) => capture.is_entered))
}

function heldIn({ payments }: Collection, facts: OrderFacts): number {
  return payments.reduce((total, payment) => total + heldOn(payment, facts), 0)
}
