import type { SibsMode, SibsSettingValues } from "../accounts/settings"
import { isOnOrder } from "../attempts/attempts"
import { hasMoney } from "../attempts/states"
import type { SibsCartObstacle } from "../carts/obstacles"
import { operationsOn, succeededCents } from "../operations/operations"
import { sumCents } from "../shared/money"
import type { Attempt, Operation, PaymentRequest, Problem } from "../shared/records"
import type { OperationKind } from "../shared/vocabulary"

export type RecordKind = "capture" | "refund"

/** A row of Medusa's for a capture or a refund. */
export type MedusaRecord = {
  id: string
  kind: RecordKind
  payment_id: string
  /** In euros, with any fraction of a cent. */
  amount: string
  amount_cents: number
  age_ms: number
  created_by: string | null
  idempotency_key: string | null
  /** What a person said of a refund. */
  remarks: { note?: string; refund_reason_id?: string; metadata?: Record<string, unknown> }
  /** Set where we made the record ourselves, for an operation that SIBS has already done. */
  operation_id: string | null
  /** Medusa has not heard back from the provider. Null where it does not say, as of a capture. */
  is_pending: boolean | null
  /** The order has a transaction for it. */
  is_entered: boolean
}

export type Session = { id: string; provider_id: string; status: string; amount_cents: number }

export type Payment = {
  id: string
  session_id: string
  provider_id: string
  /** The part of it that the order's transactions do not show: as a rule, what is still held. */
  unentered_cents: number
  is_canceled: boolean
  records: MedusaRecord[]
}

export type Collection = {
  id: string
  status: string
  amount_cents: number
  sessions: Session[]
  payments: Payment[]
}

/** One of the order's transactions in Medusa. */
export type Entry = {
  id: string
  reference_id: string | null
  amount_cents: number
  version: number
  /** The payment of the refund that it stands for, where Medusa has since dropped that refund. */
  dropped_from: string | null
}

/** Medusa's side of an order. */
export type Order = {
  id: string
  display_id: number
  /** The shop's own number, or else Medusa's. */
  number: string
  status: string
  version: number
  currency_code: string
  region_id: string | null
  sales_channel_id: string | null
  /** Its total, less its transactions. Below zero where it is owed a refund. */
  unpaid_cents: number
  /** What returns have taken off that since its last payment, while their goods are still to come. */
  returning_cents: number
  /** All of its items were removed or have come back, and it comes to nothing. */
  is_empty: boolean
  /** By how much its transactions exceed what its summary counts. */
  uncounted_cents: number
  is_fulfilled: boolean
  collections: Collection[]
  entries: Entry[]
  credited_ids: string[]
  /** An edit, return or the like that is open. An order has one at most. */
  open_change: {
    id: string
    is_credit_line: boolean
    age_ms: number
    /** It bears the mark that we put on our own credit lines. */
    is_ours?: boolean
    amount_cents?: number
  } | null
}

/** A cart that has no order. */
export type Cart = {
  id: string
  total_cents: number
  currency_code: string
  collection: Collection | null
  /** A completion that did not finish has marked it as completed, or linked it to an order. */
  is_half_completed?: boolean
  /**
   * A shortage spares the completion, whose rollback from one can break. Any other obstacle is
   * left to Medusa to judge, and only explains a failure.
   */
  obstacle?: SibsCartObstacle | null
}

/** An order's row that a completion wrote and did not finish, or may still be writing. */
export type Leftover = Pick<Order, "id" | "display_id" | "number"> & {
  age_ms: number
  is_linked: boolean
}

/** What stopped us just now from making a cart's order. */
export type OrderFailure = {
  of: "completion" | "placing"
  message: string
  /** Set for a refusal, which is final. A fault is tried again. */
  refusal: { code: string | null } | null
  /** The session that the completion was to use, if this is the settlement's first failure. */
  session_id?: string
}

/** Our side of an order, or of a cart: all of its requests, which settle together. */
export type LedgerFacts = {
  /** Oldest first. Whoever holds the first one settles them all. */
  requests: [PaymentRequest, ...PaymentRequest[]]
  attempts: Attempt[]
  operations: Operation[]
  /** Those that are open, or that a person has closed. */
  problems: Problem[]
  /** A notification reports money that Status has yet to confirm. */
  is_money_claimed: boolean
  /** The other orders to which the merchant has attached money that was paid here. */
  attached_to?: LedgerFacts[]
}

export type SettlementSettings = Pick<
  SibsSettingValues,
  "retry_window_minutes" | "link_lifetime_hours" | "cancel_unpaid_orders" | "emails"
> & { mode: SibsMode; test_account_ids: string[]; pay_url_base: string }

export type OrderFacts = LedgerFacts & {
  settings: SettlementSettings
  order: Order
  leftovers?: Leftover[]
  /** The attempts whose saved method was chosen for another e-mail or address than the order's. */
  redirected_ids?: string[]
  /** When an exchange or claim was last cancelled. Read only if a reference asks for too much. */
  change_canceled_at?: Date | null
}

export type CartFacts = LedgerFacts & {
  settings: SettlementSettings
  order: null
  cart: Cart | null
  leftovers?: Leftover[]
  failure: OrderFailure | null
}

export type Facts = OrderFacts | CartFacts

export type Round = {
  now: Date
  /** The facts as they were read. */
  before: Facts
}

/** How long Medusa's own workflow is given to finish a record before we take it to have crashed. */
export const PATIENCE_MS = 40_000
/** How long a route may keep an order's money to itself. */
export const BUSY_MS = 60_000

export function paymentsOf(order: Order): Payment[] {
  return order.collections.flatMap((collection) => collection.payments)
}

export function paymentOf(attempt: Attempt, order: Order): Payment | undefined {
  return paymentsOf(order).find((payment) => payment.session_id === attempt.payment_session_id)
}

/** The one that has the request's session. */
export function collectionOf(request: PaymentRequest, order: Order): Collection | undefined {
  return order.collections.find(({ sessions }) =>
    sessions.some(({ id }) => id === request.payment_session_id)
  )
}

type Paid = { attempt: Attempt; payment: Payment; operations: Operation[] }

/** The order's money on which no operation is under way. The end of one wakes the order again. */
export function moneyAtRest(facts: OrderFacts): Paid[] {
  return facts.attempts.filter(isOnOrder).flatMap((attempt) => {
    const payment = paymentOf(attempt, facts.order)
    const operations = operationsOn(attempt, facts.operations)
    const isAtRest = payment && operations.every(({ finished_at }) => finished_at)
    return isAtRest ? [{ attempt, payment, operations }] : []
  })
}

export function recordsOf(payment: Payment, kind: RecordKind): MedusaRecord[] {
  return payment.records.filter((record) => record.kind === kind)
}

/** How much more Medusa will record on a payment. */
export function roomFor(kind: OperationKind, attempt: Attempt, payment?: Payment): number {
  const shown = (of: RecordKind): number => (payment ? sumCents(recordsOf(payment, of)) : 0)
  return kind === "refund"
    ? shown("capture") - shown("refund")
    : attempt.amount_cents - shown("capture")
}

/** The part of a record for which no operation has succeeded. */
export function uncoveredCents(record: MedusaRecord, operations: readonly Operation[]): number {
  const own = operations.filter(({ record_id }) => record_id === record.id)
  return record.amount_cents - succeededCents(own, record.kind)
}

export function attemptsOf(request: PaymentRequest, { attempts }: LedgerFacts): Attempt[] {
  return attempts.filter((attempt) => attempt.request_id === request.id)
}

export function requestOf(attempt: Attempt, { requests }: LedgerFacts): PaymentRequest {
  return requests.find((request) => request.id === attempt.request_id) ?? requests[0]
}

export function isOpen(request: PaymentRequest): boolean {
  return request.state === "open"
}

/** An order that 0.1.0 saw paid shows none of these, and must not be shipped a second time. */
export function isAwaitingPayment({ requests, attempts }: LedgerFacts): boolean {
  const isNewMoney = (attempt: Attempt): boolean =>
    isOnOrder(attempt) && hasMoney(attempt.state) && attempt.announced_state !== "paid"
  return requests[0].is_order_unpaid || requests.some(isOpen) || attempts.some(isNewMoney)
}

export function modeOfAttempt(attempt: Attempt, settings: SettlementSettings): SibsMode {
  return settings.test_account_ids.includes(attempt.account_id) ? "test" : "live"
}

/** Once the store is live, it pays no order. */
export function isTestMoney(attempt: Attempt, settings: SettlementSettings): boolean {
  return settings.mode === "live" && modeOfAttempt(attempt, settings) === "test"
}

/** Whether SIBS may have money for this order that we could not take as payment. */
export function isUnderReview({ problems }: LedgerFacts): boolean {
  return problems.some(
    ({ kind, status, detail }) =>
      status === "open" &&
      (kind === "status_conflict" || (kind === "amount_mismatch" && !detail.order_edited))
  )
}
