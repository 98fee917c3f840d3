// Medusa can say that an order owes nothing although nobody has paid it.
import { isOnOrder } from "../attempts/attempts"
import { forgiveACent, sumCents } from "../shared/money"
import { type LedgerFacts, type OrderFacts, paymentsOf, recordsOf } from "./facts"

export function firstPaidAt({ requests }: LedgerFacts): Date | null {
  return requests.find(({ order_paid_at }) => order_paid_at)?.order_paid_at ?? null
}

/** A return that is only requested can be called off, so it settles no order that was never paid. */
export function unpaidWithoutReturns(facts: OrderFacts): number {
  const { unpaid_cents, returning_cents } = facts.order
  return firstPaidAt(facts) ? unpaid_cents : forgiveACent(unpaid_cents + returning_cents)
}

/** It owes nothing only because its goods are gone or on their way back. */
export function isUnpaidWithoutGoods(facts: OrderFacts): boolean {
  const { order } = facts
  if (firstPaidAt(facts) || order.unpaid_cents > 0) return false
  return order.is_empty || unpaidWithoutReturns(facts) > 0
}

/** Of an order that owes nothing by Medusa: `unsettled` may yet be paid, and `void` has nothing to ship. */
export function outcomeOf(facts: OrderFacts): "paid" | "unsettled" | "void" {
  if (firstPaidAt(facts)) return "paid"
  if (unpaidWithoutReturns(facts) + reversedCents(facts) > 0) return "unsettled"

  const total = (kind: "capture" | "refund"): number =>
    sumCents(paymentsOf(facts.order).flatMap((payment) => recordsOf(payment, kind)))
  const isAllReturned = total("refund") > 0 && total("refund") >= total("capture")
  return facts.order.is_empty || isAllReturned ? "void" : "paid"
}

/** What Medusa counts as paid and SIBS no longer has, until the merchant rules on it. */
function reversedCents({ attempts, problems }: LedgerFacts): number {
  const ids = attempts.filter(isOnOrder).map(({ id }) => id)
  return problems
    .filter(({ kind, status }) => kind === "reversed" && status === "open")
    .filter(
      ({ transaction_id, detail }) =>
        ids.includes(transaction_id ?? "") && detail.operation !== "refund"
    )
    .reduce((total, { detail }) => total + (detail.amount_cents ?? 0), 0)
}
