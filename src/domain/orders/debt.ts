import { isOnOrder } from "../attempts/attempts"
import { hasMoney } from "../attempts/states"
import { operationsOn } from "../operations/operations"
import { forgiveACent, sumCents } from "../shared/money"
import type { PaymentRequest } from "../shared/records"
import { MANUAL_PROVIDER_ID } from "../shared/vocabulary"
import {
  attemptsOf,
  type Collection,
  type LedgerFacts,
  type Order,
  type Payment,
  paymentsOf,
} from "./facts"

type Funds = Pick<LedgerFacts, "attempts" | "operations">

/** The one figure for what an order owes. Below zero, it has been paid too much. */
export function owedCents(order: Order, funds: Funds): number {
  const held = paymentsOf(order).reduce((total, payment) => total + heldOn(payment, funds), 0)
  return held === 0 ? order.unpaid_cents : forgiveACent(order.unpaid_cents - held)
}

/** What a payment can still bring in. The manual provider's promise is no money. */
export function heldOn(payment: Payment, { attempts, operations }: Funds): number {
  if (payment.is_canceled || payment.provider_id === MANUAL_PROVIDER_ID) return 0
  const attempt = attempts.find(
    ({ payment_session_id }) => payment_session_id === payment.session_id
  )
  const released = (attempt ? operationsOn(attempt, operations) : []).filter(
    ({ kind, state }) => kind === "cancellation" && state !== "refused"
  )
  return Math.max(0, payment.unentered_cents - sumCents(released))
}

/** What a request has brought in so far. */
export function paidCents(request: PaymentRequest, ledger: LedgerFacts): number {
  return sumCents(
    attemptsOf(request, ledger).filter((one) => isOnOrder(one) && hasMoney(one.state))
  )
}

/** What a request's next attempt asks for. */
export function askCents(request: PaymentRequest, order: Order, ledger: LedgerFacts): number {
  const part = (request.part_cents ?? Infinity) - paidCents(request, ledger)
  return Math.max(0, Math.min(owedCents(order, ledger), part))
}

/** The collection that more money should go to, if the order has one. */
export function openCollection(order: Order, preferredId?: string | null): Collection | undefined {
  const open = order.collections.filter(({ status }) =>
    ["not_paid", "awaiting", "partially_authorized"].includes(status)
  )
  return open.find(({ id }) => id === preferredId) ?? open[0]
}
