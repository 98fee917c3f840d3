import { paidCents } from "../orders/debt"
import type { Facts } from "../orders/facts"
import { toEuros } from "../shared/money"
import type { Attempt, PaymentRequest } from "../shared/records"
import type { Place } from "./money"
import type { SibsShopperAttempt, SibsShopperPayment } from "./payment"
import { maskPhone } from "./phone"
import { openAttempts, type ShopperStatus } from "./status"

type Description = Pick<
  SibsShopperPayment,
  | "status"
  | "status_detail"
  | "pay_first"
  | "method"
  | "attempt"
  | "open_attempts"
  | Extract<keyof SibsShopperPayment, `${string}amount`>
>

/** A request's status as the store routes give it, and as the page reads it. */
export function describeStatus(
  request: PaymentRequest,
  standing: ShopperStatus,
  facts: Facts,
  now: Date
): Description {
  const { status, detail, shown, owed_cents, ask_cents, money } = standing
  const keptAt = (place: Place): number =>
    money.reduce((sum, one) => sum + (one.place === place ? one.kept_cents : 0), 0)
  const showsItsSum = shown && (status !== "requires_action" || ask_cents === 0)
  const isAttached = detail === "attached"

  return {
    status,
    status_detail: detail,
    pay_first: request.pay_first && !facts.order && !isAttached,
    amount: toEuros(showsItsSum ? shown.amount_cents : ask_cents || request.amount_cents),
    next_amount: toEuros(ask_cents),
    outstanding_amount: toEuros(owed_cents),
    paid_amount: toEuros(isAttached ? keptAt("other_order") : paidCents(request, facts)),
    unplaced_amount: toEuros(keptAt("shop")),
    returned_amount: toEuros(money.reduce((sum, one) => sum + one.returned_cents, 0)),
    method: shown?.method ?? request.method,
    attempt: shown ? describeAttempt(shown) : null,
    open_attempts: openAttempts(standing, facts, now).map(describeAttempt),
  }
}

function describeAttempt(attempt: Attempt): SibsShopperAttempt {
  return {
    method: attempt.method,
    state: attempt.state,
    reason: attempt.reason,
    amount: toEuros(attempt.amount_cents),
    expires_at: attempt.deadline.toISOString(),
    is_started: attempt.started_at !== null,
    masked_phone: attempt.phone && maskPhone(attempt.phone),
    entity: attempt.reference && attempt.entity,
    reference: attempt.reference,
    card_form: null,
  }
}
