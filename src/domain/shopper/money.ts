import { awaitsPlacing, isOnOrder } from "../attempts/attempts"
import { figuresOf, operationsOn } from "../operations/operations"
import type { LedgerFacts, Order } from "../orders/facts"
import { STRAY_KINDS } from "../problems/strays"
import type { Attempt, Problem } from "../shared/records"
import type { ProblemKind } from "../shared/vocabulary"

/**
 * `arriving`: on its way to an order. `shop`: on no order that stands, and waiting for the merchant.
 * `dealt_with`: the merchant settled it outside the plugin.
 */
export type Place = "arriving" | "order" | "other_order" | "shop" | "dealt_with" | "returned"

/** One payment that the shopper made, and where it is now. */
export type Money = {
  attempt: Attempt
  place: Place
  /** What SIBS still has or holds of it, and what was refunded or released. */
  kept_cents: number
  returned_cents: number
  /** The problem that keeps it off an order, while that is open. */
  problem: ProblemKind | null
  order_id: string | null
}

type Books = LedgerFacts & { order: Pick<Order, "id" | "status"> | null }

/** All that was paid for a cart or an order, with what the merchant has since moved to another. */
export function listMoney(facts: Books): Money[] {
  const beganHere = ({ attempt }: Money): boolean =>
    facts.requests.some(({ id }) => id === attempt.origin_request_id)

  const moved = (facts.attached_to ?? []).flatMap((other) => {
    const id = other.requests.find(({ order_id }) => order_id)?.order_id
    return moneyOn({ ...other, order: id ? { id, status: "pending" } : null }).filter(beganHere)
  })
  const isPlaced = ({ place }: Money): boolean => place === "order" || place === "arriving"
  return [
    ...moved.map((one): Money => (isPlaced(one) ? { ...one, place: "other_order" } : one)),
    ...moneyOn(facts),
  ]
}

/** The shop has kept money for this cart that cannot go on its order, so it must not be paid again. */
export function isCartPaidFor(ours: LedgerFacts): boolean {
  return listMoney({ ...ours, order: null }).some(
    ({ attempt, place }) =>
      place === "other_order" || (place !== "returned" && !awaitsPlacing(attempt))
  )
}

function moneyOn(books: Books): Money[] {
  return books.attempts.flatMap((attempt) => {
    const problems = books.problems.filter(({ transaction_id }) => transaction_id === attempt.id)
    const isReal = problems.every(({ kind }) => kind !== "test_money")
    if (attempt.received_currency !== "EUR" || !isReal) return []

    const { taken, returned, held } = figuresOf(attempt, operationsOn(attempt, books.operations))
    const kept_cents = taken - returned + held
    const stray = problems.find(
      ({ kind, status, detail }) =>
        status === "open" && STRAY_KINDS.includes(kind) && !detail.order_edited
    )
    return {
      attempt,
      place: placeOf(attempt, kept_cents, problems, books.order),
      kept_cents,
      returned_cents: (attempt.received_cents ?? attempt.amount_cents) - kept_cents,
      problem: stray?.kind ?? null,
      order_id: books.order?.id ?? null,
    }
  })
}

function placeOf(
  attempt: Attempt,
  kept: number,
  problems: Problem[],
  order: Books["order"]
): Place {
  if (kept <= 0) return "returned"
  const stands = order !== null && order.status !== "canceled"
  if (stands && isOnOrder(attempt)) return "order"

  const own = problems.filter(({ kind }) => STRAY_KINDS.includes(kind) || kind === "refund_failed")
  const isListed = own.some(({ status }) => status === "open")
  if (awaitsPlacing(attempt) && (order ? stands : !isListed)) return "arriving"
  const isDismissed = own.some(({ resolution }) => resolution === "dismissed")
  return isDismissed && !isListed ? "dealt_with" : "shop"
}
