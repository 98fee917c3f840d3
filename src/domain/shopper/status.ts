import { awaitsPlacing, isLive, isOnOrder } from "../attempts/attempts"
import { hasMoney, isUndecided } from "../attempts/states"
import { RULES_OF } from "../methods"
import { askCents, owedCents } from "../orders/debt"
import { isLink, liveReferences } from "../orders/expiry"
import {
  attemptsOf,
  type CartFacts,
  type Facts,
  isOpen,
  isUnderReview,
  type OrderFacts,
  paymentsOf,
  requestOf,
} from "../orders/facts"
import { isUnpaidWithoutGoods } from "../orders/paid"
import { isChargeInFlight } from "../saved-methods/charges"
import type { Attempt, PaymentRequest } from "../shared/records"
import { isSibsProvider } from "../shared/vocabulary"
import { listMoney, type Money, type Place } from "./money"
import type { SibsShopperPayment, SibsStatusDetail } from "./payment"

type Status = SibsShopperPayment["status"]

/** Where a request stands, as its shopper is to see it. */
export type ShopperStatus = {
  status: Status
  detail: SibsStatusDetail | null
  shown: Attempt | undefined
  /** What the order or cart owes, and what a new attempt would ask for. */
  owed_cents: number
  ask_cents: number
  /** A new attempt may be started. */
  is_asking: boolean
  money: Money[]
}

/** Why no payment is asked for. */
type Ending = { status: Status; detail?: SibsStatusDetail; shown?: Attempt }

/**
 * The one decision behind the page, the store routes and the e-mails. Where the money is comes
 * first, and only then whether anything can still be paid.
 */
export function shopperStatus(request: PaymentRequest, facts: Facts): ShopperStatus {
  const money = listMoney(facts)
  const owed_cents = debtOf(request, facts, money)
  const ask_cents = facts.order
    ? Math.min(owed_cents, askCents(request, facts.order, facts))
    : owed_cents
  const figures = { owed_cents, ask_cents, money, detail: null, is_asking: false }
  const current = attemptsOf(request, facts).find(({ id }) => id === request.current_transaction_id)

  const end = facts.order
    ? endOfOrder(request, facts, money, ask_cents)
    : endOfCart(request, facts, money)
  const ending = awaitedAnswer(facts, end) ?? end
  if (ending) return { ...figures, shown: current, ...ending }

  const shown = current && isStale(current, ask_cents) ? undefined : current
  const status = shown && isLive(shown) ? "pending" : "requires_action"
  if (facts.order || !isReplaced(request, facts)) {
    return { ...figures, status, shown, is_asking: true }
  }
  return status === "pending"
    ? { ...figures, status, shown }
    : { ...figures, status: "closed", detail: "replaced", shown }
}

function debtOf(request: PaymentRequest, facts: Facts, money: Money[]): number {
  if (facts.order) {
    return facts.order.status === "canceled" ? 0 : Math.max(0, owedCents(facts.order, facts))
  }
  if (findAt(money, "other_order") ?? findAt(money, "dealt_with")) return 0
  // A cart can move to a region with another currency, and every sum that we show is in euros.
  return facts.cart?.currency_code === "eur" ? facts.cart.total_cents : request.amount_cents
}

function endOfCart(request: PaymentRequest, facts: CartFacts, money: Money[]): Ending | null {
  const stuck = findAt(money, "shop")
  if (stuck) return { status: "review", detail: "no_order", shown: stuck }

  const arriving = facts.attempts.find(awaitsPlacing)
  if (arriving?.reversed_at) return { status: "review", shown: arriving }
  if (arriving && request.pay_first) return { status: "pending", shown: arriving }
  if (arriving) return { status: "preparing", shown: undefined }

  const moved = findAt(money, "other_order")
  if (moved) return { status: paidStatusOf(moved), detail: "attached", shown: moved }

  // Once all of it has gone back, a new checkout may pay for the cart. This one is over.
  const own = money.filter(
    ({ attempt }) => (attempt.origin_request_id ?? attempt.request_id) === request.id
  )
  const settled = endOfMoney(findAt(money, "dealt_with") ? money : own)
  if (settled) return settled

  const wasDeleted = request.placed_at !== null && !request.cart_id
  if (request.state === "closed" || wasDeleted) return { status: "closed" }
  if (!request.pay_first) return { status: "preparing", shown: undefined }
  return facts.cart ? null : { status: "closed" }
}

function endOfOrder(
  request: PaymentRequest,
  facts: OrderFacts,
  money: Money[],
  askCents: number
): Ending | null {
  const { order, attempts } = facts
  if (order.status === "canceled") {
    const kept = findAt(money, "shop")
    if (kept) return { status: "closed", detail: "order_canceled", shown: kept }
    return endOfMoney(money) ?? { status: "closed" }
  }

  // Only the settlement knows that a completion will stand, and whether this pays the order twice.
  const arriving = attempts.find(awaitsPlacing)
  if (arriving) return { status: "pending", shown: arriving }

  const own = attemptsOf(request, facts).filter(isOnOrder)
  if (owedCents(order, facts) <= 0 && !isUnpaidWithoutGoods(facts)) {
    const shown = own.at(-1) ?? attempts.findLast(isOnOrder)
    const status = order.unpaid_cents > 0 ? "authorized" : "paid"
    const detail = detailOfPaidOrder(facts, money)
    return { status, ...(shown && { shown }), ...(detail && { detail }) }
  }

  const stuck = money.find(({ problem }) => problem === "paid_without_order")
  if (stuck) return { status: "review", shown: stuck.attempt }
  if (request.state === "draft") return { status: "preparing", shown: undefined }
  if (isOpen(request) && askCents > 0) return request.abandoned_at ? { status: "closed" } : null

  const paid = own.findLast(({ state }) => hasMoney(state))
  if (paid && request.state !== "closed") {
    const isReturned = findAt(money, "returned") === paid && !findAt(money, "order")
    return { status: paidStatusOf(paid), shown: paid, ...(isReturned && { detail: "returned" }) }
  }
  if (request.cart_id && facts.requests.some((other) => other !== request && isOpen(other))) {
    return { status: "closed", detail: "replaced" }
  }
  const gaveUp = request.cart_id !== null && request.abandoned_at !== null
  return gaveUp || owedCents(order, facts) <= 0
    ? { status: "closed" }
    : { status: "closed", detail: "link_expired" }
}

/** For money that is no longer the shop's to place. */
function endOfMoney(money: Money[]): Ending | null {
  const dealtWith = findAt(money, "dealt_with") ?? findAt(money, "other_order")
  const shown = dealtWith ?? findAt(money, "returned")
  return shown ? { status: "closed", detail: dealtWith ? "dealt_with" : "returned", shown } : null
}

function detailOfPaidOrder({ order }: OrderFacts, money: Money[]): SibsStatusDetail | null {
  const isPaid =
    findAt(money, "order") !== undefined ||
    paymentsOf(order).some((one) => !one.is_canceled && !isSibsProvider(one.provider_id))
  if (!isPaid && money.some(({ attempt }) => isOnOrder(attempt))) {
    return findAt(money, "shop") ? null : "returned"
  }
  return findAt(money, "shop") ? "paid_twice" : null
}

/** SIBS may have money that Status has yet to confirm, so nobody is asked to pay, or sent away. */
function awaitedAnswer(facts: Facts, end: Ending | null): Ending | null {
  if (end && (end.status !== "closed" || end.shown)) return null
  if (isUnderReview(facts)) return { status: end?.status ?? "review" }

  const charge = facts.attempts.find(isChargeInFlight)
  if (charge && !end) return { status: "pending", shown: charge }
  // A notification can come twice, so beside a confirmed payment it says nothing.
  const isClaimed = facts.is_money_claimed && facts.attempts.every(({ state }) => !hasMoney(state))
  return isClaimed ? { status: end?.status ?? "pending", detail: "confirming" } : null
}

/** The storefront has made another session for the same sum, as it does in a second tab. */
function isReplaced(request: PaymentRequest, { cart }: CartFacts): boolean {
  return (
    cart?.currency_code === "eur" &&
    cart.total_cents === request.amount_cents &&
    !cart.collection?.sessions.some(({ id }) => id === request.payment_session_id)
  )
}

function findAt(money: Money[], place: Place): Attempt | undefined {
  return money.findLast((one) => one.place === place)?.attempt
}

function paidStatusOf({ state }: Attempt): Status {
  return state === "authorized" ? "authorized" : "paid"
}

/**
 * The attempts, beside the one that the status speaks of, that could still take the shopper's money
 * for the same debt. SIBS cannot call an MB WAY request off, whatever became of its page or order.
 */
export function openAttempts(
  { status, shown, owed_cents, ask_cents, is_asking }: ShopperStatus,
  facts: Facts,
  now: Date
): Attempt[] {
  const isOnShow = status === "pending" || status === "requires_action"
  const isPayable = (attempt: Attempt): boolean => {
    const { startsWith } = RULES_OF[attempt.method]
    if (attempt.state === "uncertain") return startsWith !== "reference"
    if (startsWith === "form") return isLive(attempt) && attempt.outcome === "processing"
    if (startsWith === "push") {
      const wasGivenUp = attempt.reason === "canceled" && attempt.outcome === "waiting"
      return isUndecided(attempt.state) || (wasGivenUp && attempt.deadline > now)
    }
    // Any other reference is being withdrawn, and must not be put before the shopper.
    const request = requestOf(attempt, facts)
    const isWanted = is_asking && isOpen(request) && !request.abandoned_at
    return isWanted && attempt.deadline > now && liveReferences(facts).includes(attempt)
  }
  return facts.attempts.filter(
    (attempt) =>
      !(isOnShow && attempt === shown) &&
      attempt.amount_cents + ask_cents > owed_cents &&
      isPayable(attempt)
  )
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
