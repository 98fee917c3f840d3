import type { Attempt, Operation, PaymentRequest, Problem } from "../../shared/records"
import { after, DAY, HOUR, MINUTE } from "../../shared/time"
import { providerIdOf } from "../../shared/vocabulary"
import type { CartFacts, Collection, MedusaRecord, Order, OrderFacts, Payment } from "../facts"
import type { Step } from "../steps"

export const NOW = new Date("2026-03-29T00:30:00Z")
export const ago = (ms: number) => after(NOW, -ms)

export const request = (changes: Partial<PaymentRequest> = {}): PaymentRequest => ({
  id: "checkout",
  token: "token",
  state: "open",
  method: "mbway",
  phone: null,
  amount_cents: 2460,
  part_cents: null,
  pay_first: false,
  lang: null,
  country_code: null,
  sales_channel_id: null,
  payment_session_id: "session",
  payment_collection_id: "collection",
  payment_id: null,
  cart_id: "cart",
  order_id: "order",
  order_display_id: 1,
  current_transaction_id: null,
  retries: 0,
  placed_at: ago(HOUR),
  gives_up_at: null,
  abandoned_at: null,
  reminded_at: null,
  is_order_unpaid: true,
  order_paid_at: null,
  busy_until: null,
  customer_id: null,
  chosen_at: null,
  save_usage: null,
  payment_method_id: null,
  fingerprint: null,
  order_due_until: null,
  failures: 0,
  no_notification: false,
  updated_at: NOW,
  ...changes,
})

export const link = (changes: Partial<PaymentRequest> = {}) =>
  request({ id: "link", cart_id: null, payment_session_id: "link session", ...changes })

export const settled = (changes: Partial<PaymentRequest> = {}) =>
  request({
    state: "settled",
    payment_id: "payment",
    is_order_unpaid: false,
    order_paid_at: ago(HOUR),
    ...changes,
  })

export const attempt = (changes: Partial<Attempt> = {}): Attempt => ({
  id: "attempt",
  account_id: "live account",
  request_id: "checkout",
  buyer_id: null,
  merchant_transaction_id: "ours",
  spg_transaction_id: "theirs",
  method: "mbway",
  is_hold: false,
  amount_cents: 2460,
  state: "pending",
  reason: null,
  deadline: after(NOW, MINUTE),
  started_at: ago(MINUTE),
  moved_at: null,
  moved_by: null,
  paid_at: null,
  phone: null,
  entity: null,
  reference: null,
  form_context: null,
  form_signature: null,
  payment_method_id: null,
  is_charge: false,
  save_as: null,
  outcome: "waiting",
  answered_at: NOW,
  received_cents: null,
  received_currency: null,
  reversed_at: null,
  reversed_as: null,
  destination: null,
  payment_session_id: null,
  payment_id: null,
  applied_at: null,
  announced_state: "pending",
  origin_request_id: null,
  emailed_as: null,
  reminded_at: null,
  due_at: null,
  woken_by: null,
  failures: 0,
  last_error: null,
  created_at: ago(MINUTE),
  ...changes,
})

export const paid = (cents: number, changes: Partial<Attempt> = {}) =>
  attempt({
    id: "paid",
    state: "paid",
    outcome: "taken",
    amount_cents: cents,
    received_cents: cents,
    received_currency: "EUR",
    moved_at: NOW,
    ...changes,
  })

export const held = (cents: number, changes: Partial<Attempt> = {}) =>
  paid(cents, { state: "authorized", outcome: "held", is_hold: true, ...changes })

export const onOrder = (money: Attempt): Attempt => ({
  ...money,
  destination: "order",
  payment_session_id: "session",
  payment_id: "payment",
  applied_at: ago(HOUR),
  announced_state: money.state,
})

export const reference = (cents: number, changes: Partial<Attempt> = {}) =>
  attempt({
    id: "reference",
    method: "multibanco",
    amount_cents: cents,
    reference: "123456789",
    deadline: after(NOW, 3 * DAY),
    ...changes,
  })

export const declined = (sinceMs: number, changes: Partial<Attempt> = {}) =>
  attempt({
    id: "declined",
    state: "declined",
    outcome: "declined",
    announced_state: "declined",
    moved_at: ago(sinceMs),
    ...changes,
  })

export const operation = (
  kind: Operation["kind"],
  cents: number,
  changes: Partial<Operation> = {}
): Operation => ({
  id: kind,
  transaction_id: "paid",
  kind,
  state: "succeeded",
  amount_cents: cents,
  merchant_transaction_id: "",
  spg_transaction_id: `their ${kind}`,
  target_spg_transaction_id: "theirs",
  refusal: null,
  requested_by: null,
  note: null,
  problem_id: null,
  replaces_id: null,
  keeps_debt: false,
  sent_at: ago(HOUR),
  outcome_was_late: false,
  repeat_warned: false,
  doubted_at: null,
  denied_at: null,
  origin_record_id: null,
  record_id: null,
  record_claimed_at: null,
  finished_at: ago(HOUR),
  failures: 0,
  last_error: null,
  created_at: ago(HOUR),
  ...changes,
})

export const problem = (
  kind: Problem["kind"],
  subject_id: string,
  changes: Partial<Problem> = {}
): Problem => ({
  id: kind,
  kind,
  subject_id,
  status: "open",
  resolution: null,
  detail: {},
  transaction_id: "paid",
  order_id: "order",
  log: { entries: [] },
  ...changes,
})

export const record = (
  kind: MedusaRecord["kind"],
  cents: number,
  changes: Partial<MedusaRecord> = {}
): MedusaRecord => ({
  id: `${kind} record`,
  kind,
  payment_id: "payment",
  amount: String(cents / 100),
  amount_cents: cents,
  age_ms: HOUR,
  created_by: null,
  idempotency_key: null,
  remarks: {},
  operation_id: null,
  is_pending: false,
  is_entered: true,
  ...changes,
})

export const payment = (records: MedusaRecord[], changes: Partial<Payment> = {}): Payment => ({
  id: "payment",
  session_id: "session",
  provider_id: providerIdOf("mbway"),
  unentered_cents: 0,
  is_canceled: false,
  records,
  ...changes,
})

export const collection = (cents: number, changes: Partial<Collection> = {}): Collection => ({
  id: "collection",
  status: "awaiting",
  amount_cents: cents,
  sessions: [
    { id: "session", provider_id: providerIdOf("mbway"), status: "pending", amount_cents: 2460 },
  ],
  payments: [],
  ...changes,
})

export const owing = (cents: number, changes: Partial<Order> = {}): Order => ({
  id: "order",
  display_id: 1,
  number: "1",
  status: "pending",
  version: 1,
  currency_code: "eur",
  region_id: null,
  sales_channel_id: null,
  unpaid_cents: cents,
  returning_cents: 0,
  is_empty: false,
  uncounted_cents: 0,
  is_fulfilled: false,
  collections: [collection(cents)],
  entries: [],
  credited_ids: [],
  open_change: null,
  ...changes,
})

/** An order whose first collection has this payment. */
export const withPayment = (unpaid: number, made: Payment, changes: Partial<Order> = {}) =>
  owing(unpaid, {
    collections: [collection(2460, { status: "authorized", payments: [made] })],
    ...changes,
  })

const LEDGER = {
  attempts: [],
  operations: [],
  problems: [],
  is_money_claimed: false,
  settings: {
    retry_window_minutes: 30,
    link_lifetime_hours: 168,
    cancel_unpaid_orders: true,
    emails: false,
    mode: "live" as const,
    test_account_ids: ["test account"],
    pay_url_base: "https://shop.example/sibs/pay/",
  },
}

export const SETTINGS = LEDGER.settings

export const facts = (
  order: Order,
  attempts: Attempt[],
  changes: Partial<OrderFacts> = {}
): OrderFacts => ({
  ...LEDGER,
  requests: [request()],
  order,
  attempts,
  ...changes,
})

export const cartFacts = (
  total: number,
  attempts: Attempt[],
  changes: Partial<CartFacts> = {}
): CartFacts => ({
  ...LEDGER,
  requests: [
    request({
      state: "draft",
      pay_first: true,
      payment_collection_id: null,
      order_id: null,
      order_display_id: null,
      placed_at: null,
      is_order_unpaid: false,
    }),
  ],
  order: null,
  cart: { id: "cart", total_cents: total, currency_code: "eur", collection: collection(total) },
  failure: null,
  attempts,
  ...changes,
})

/** What a person would notice of a plan: its bookkeeping is left out. */
export function namesOf(steps: readonly (Step | { type: string })[]): string[] {
  return (steps as Step[]).flatMap((step) => {
    if (step.type === "raise") return `raise ${step.problem.kind}`
    if (step.type === "clear") return `clear ${step.kind}`
    if (step.type === "announce") return step.event.name.startsWith("sibs.") ? step.event.name : []
    if (step.type === "withdraw") return `withdraw ${step.attempt.id}`
    if (step.type === "update_request") {
      return step.changes.state ? `${step.changes.state} ${step.id}` : []
    }
    return step.type === "update_attempt" ? [] : step.type
  })
}
