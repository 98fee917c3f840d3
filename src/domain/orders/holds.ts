import { owedCents } from "./debt"
import { isOpen, moneyAtRest, type OrderFacts, paymentsOf, recordsOf, type Round } from "./facts"
import { isBusy } from "./repairs"
import { clear, raise, type Step, updateRequest } from "./steps"

/** Editing an authorised order makes Medusa release its hold, and tell nobody. */
export function* tellOfReleasedHolds(facts: OrderFacts, { now }: Round): Iterable<Step> {
  // Cancelling an order releases it too, some moments before the order reads as cancelled.
  if (isBusy(facts, now)) return
  const { order, requests } = facts
  const expected_cents = owedCents(order, facts)
  const isUnasked = expected_cents > 0 && order.status !== "canceled" && !requests.some(isOpen)

  for (const { attempt, payment, operations } of moneyAtRest(facts)) {
    const release = operations.findLast(
      ({ kind, state, requested_by }) =>
        kind === "cancellation" && state === "succeeded" && !requested_by
    )
    const detail = { amount_cents: release?.amount_cents, expected_cents }
    yield release && payment.is_canceled && isUnasked
      ? raise({ kind: "hold_released", attempt, detail })
      : clear(attempt.id, "hold_released")
  }
}

/** Medusa frees a cancelled order's stock, and keeps the codes and credit that placing it used up. */
export function* giveBack({ order, requests }: OrderFacts): Iterable<Step> {
  const [first] = requests
  if (order.status !== "canceled" || !first.is_order_unpaid) return

  const wasPaid = paymentsOf(order).some((payment) => recordsOf(payment, "capture").length > 0)
  if (first.cart_id && !wasPaid) yield { type: "give_back", cart_id: first.cart_id }
  yield updateRequest(first, { is_order_unpaid: false })
}
