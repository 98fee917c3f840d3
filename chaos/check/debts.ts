// The shopper is asked for what is owed, and an order that is never paid leaves nothing behind.
import { type Case, isDebtUnsure, owedCents, paymentsOf } from "./cases"
import type { Finding } from "./endings"
import type { Evidence, Order } from "./evidence"

export function* wrongAsks({ asks, orders }: Evidence, cases: Case[]): Iterable<Finding> {
  for (const { sibsId, shownCents, owedCents } of asks) {
    const each = cases.find(({ sibs }) => sibs.id === sibsId)
    if (!each || each.sibs.isWrongAmount) continue
    const asked = each.sibs.amountCents
    const [least, most] = owedCents
    if (asked !== shownCents) {
      yield [each.about, `The page showed ${shownCents} cents, and SIBS asked for ${asked}.`]
    }
    if (asked < least - 1 || asked > most + 1) {
      yield [each.about, `The shopper was asked for ${asked} cents, and owed ${most}.`]
    }
  }

  for (const order of orders) {
    const own = cases.filter((each) => each.order === order)
    if (own.some(isDebtUnsure) || (order.status !== "canceled" && owedCents(order, own) > 0)) {
      continue
    }
    if (order.request_states.includes("open")) yield [order.id, "A link asks for what is not owed."]
    for (const { sibs, operations } of own) {
      const isPayable = sibs.paymentType === "PREF" && sibs.state === "pending"
      if (isPayable && !operations.some(({ was_sent }) => was_sent)) {
        yield [order.id, `Nothing is owed, and the reference ${sibs.id} was not withdrawn.`]
      }
    }
  }
}

export function* leftovers({ orders, codes, problems }: Evidence): Iterable<Finding> {
  for (const order of orders.filter(wasNeverPaid)) {
    if (order.reservations > 0) yield [order.id, "The order was cancelled, and still holds stock."]
  }
  for (const { cart_id, used } of codes) {
    const order = orders.find((each) => each.cart_id === cart_id)
    if (!order || problems.some((one) => one.kind === "credit_held" && one.order_id === order.id)) {
      continue
    }
    if (wasNeverPaid(order) && used !== 0) yield [order.id, `Its code counts ${used} uses.`]
  }
}

function wasNeverPaid(order: Order): boolean {
  const hasNoMoney = paymentsOf(order).every(({ records }) => records.length === 0)
  return order.status === "canceled" && order.request_states.length > 0 && hasNoMoney
}
