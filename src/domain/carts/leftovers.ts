// A completion that dies, or whose rollback breaks, leaves an order's row. It is no order: its stock
// may not be reserved, nor its gift card debited. So it gets no money, and the merchant is told of it.
import { awaitsPlacing, isLive } from "../attempts/attempts"
import {
  type CartFacts,
  type Facts,
  type LedgerFacts,
  type Leftover,
  type Order,
  PATIENCE_MS,
  paymentsOf,
  requestOf,
} from "../orders/facts"
import { clear, raise, type Step } from "../orders/steps"
import { after, elapsedMs, MINUTE, SECOND } from "../shared/time"
import { placedOrderId } from "./contents"

/** We hold the cart's lock, so only a store's workflow that does not take it can still be at work. */
const LINKED_PATIENCE_MS = 5 * SECOND

/** Whether a cart has money, or may soon have, that no order is yet known to stand for. */
export function awaitsCompletion({ requests, attempts }: LedgerFacts): boolean {
  const isPaidFirst = requests.some(({ pay_first }) => pay_first)
  return (
    requests.some(({ cart_id }) => cart_id) &&
    requests.every(({ cart_id, placed_at }) => !cart_id || !placed_at) &&
    attempts.some((attempt) => awaitsPlacing(attempt) || (isPaidFirst && isLive(attempt)))
  )
}

/** Medusa asks the provider last, after stock, codes and gift cards. Its links prove nothing. */
export function isFinished(order: Order, ledger: LedgerFacts): boolean {
  if (!awaitsCompletion(ledger)) return true
  // A later step can still fail. The rollback then cancels the payment, and unlinks its collection.
  const undone = paymentsOf(order).filter((one) => one.is_canceled && order.status !== "canceled")
  const sessions = order.collections
    .flatMap((collection) => collection.sessions)
    .filter(({ id }) => undone.every(({ session_id }) => session_id !== id))
  const weWereAsked = ledger.requests.some(
    ({ cart_id, state, order_id, payment_session_id }) =>
      cart_id &&
      state === "open" &&
      order_id === order.id &&
      sessions.some(({ id }) => id === payment_session_id)
  )
  const anotherWasAsked = sessions.some(({ status }) =>
    ["authorized", "captured", "pending_authorization"].includes(status)
  )
  const isInUse = order.version > 1 && order.status !== "canceled"
  const isFree = order.unpaid_cents <= 0 && order.status !== "canceled"
  const isPlaced = ledger.attempts.some((attempt) => placedOrderId(attempt) === order.id)
  return weWereAsked || anotherWasAsked || isInUse || isFree || isPlaced
}

/** The buyer and total of a paid cart, and how long ago a completion of it may have run. */
export type TwinSearch = {
  customer_id: string
  cents: number
  oldest_ms: number
  youngest_ms: number
}

export function twinsOf(ledger: LedgerFacts, now: Date): TwinSearch | null {
  const paid = ledger.attempts.find((one) => one.received_cents && requestOf(one, ledger).pay_first)
  if (!paid?.buyer_id) return null
  return {
    customer_id: paid.buyer_id,
    cents: paid.amount_cents,
    oldest_ms: elapsedMs(paid.created_at, now) + MINUTE,
    youngest_ms: elapsedMs(requestOf(paid, ledger).placed_at ?? now, now) - MINUTE,
  }
}

/** When each row that may still be a running completion's can be taken for a leftover. */
export function ripeTimes(leftovers: readonly Leftover[], now: Date): Date[] {
  return leftovers.filter((one) => !isRipe(one)).map((one) => after(now, waitMs(one)))
}

function waitMs({ age_ms, is_linked }: Leftover): number {
  return (is_linked ? LINKED_PATIENCE_MS : PATIENCE_MS) - age_ms
}

function isRipe(leftover: Leftover): boolean {
  // One that is younger than nothing was stamped by a clock that runs ahead.
  return waitMs(leftover) <= 0 || leftover.age_ms < -PATIENCE_MS
}

export function* listLeftovers({ leftovers, attempts, problems }: Facts): Iterable<Step> {
  const attempt = attempts.findLast(({ received_cents }) => received_cents) ?? attempts.at(-1)
  if (!leftovers || !attempt) return
  for (const { id, display_id } of leftovers.filter(isRipe)) {
    yield raise({
      kind: "leftover_order",
      attempt,
      subjectId: id,
      order: { id, display_id },
      detail: {},
    })
  }
  for (const { kind, subject_id } of problems) {
    if (kind === "leftover_order" && !leftovers.some(({ id }) => id === subject_id)) {
      yield clear(subject_id, kind)
    }
  }
}

/** Medusa would give the leftover to the next completion, and cancel the cart's payment with it. */
export function* reopenCart({ cart }: CartFacts): Iterable<Step> {
  if (cart?.is_half_completed) yield { type: "reopen_cart", cart_id: cart.id }
}
