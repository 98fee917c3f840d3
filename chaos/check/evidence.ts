import type { SimulatorTransaction } from "../../src/simulator"
import type { OperationKind, ProblemKind, AttemptState } from "../../src/domain/vocabulary"

// All money is in cents.

export type SibsPayment = Pick<
  SimulatorTransaction,
  | "id"
  | "merchantTransactionId"
  | "state"
  | "paymentType"
  | "amountCents"
  | "capturedCents"
  | "refundedCents"
  | "releasedCents"
> & {
  /** When Status first answered about it. */
  firstAnsweredAt: Date | null
  /** SIBS took another amount than it was asked to. */
  isWrongAmount: boolean
}

/** A capture or refund in Medusa. */
export interface MedusaRecord {
  kind: "capture" | "refund"
  cents: number
  /** SIBS has not said what became of it, and an open problem says so. */
  is_listed: boolean
}

export interface Order {
  id: string
  is_canceled: boolean
  /** The amount of each of its payments. */
  payments: number[]
  records: MedusaRecord[]
  /** The sum of its order transactions, and the same by its summary. */
  entered_cents: number
  summary_cents: number
  /** Captured less refunded by its payment collection, which gives the order its payment status. */
  collection_cents: number
  /** Null unless a SIBS payment request names the order. */
  request_state: string | null
  /** Its request has no try, and a time at which it will give up. */
  awaits_shopper: boolean
  /** The most that the merchant meant to refund. Cancelling the order means all of it. */
  refund_wish_cents: number
}

export interface Transaction {
  id: string
  spg_transaction_id: string | null
  merchant_transaction_id: string | null
  order_id: string | null
  state: AttemptState
  destination: "order" | "problem" | null
  times_applied: number
  /** As a database trigger saw them, not as the plugin tells them. */
  moves: { from: AttemptState; to: AttemptState; at: string }[]
}

export interface Operation {
  id: string
  transaction_id: string
  kind: OperationKind
  amount_cents: number
  is_finished: boolean
}

export interface Problem {
  kind: ProblemKind
  subject_id: string
  transaction_id: string | null
  amount_cents: number | null
}

/** SIBS' books, Medusa's and the plugin's, at one moment. */
export interface Evidence {
  sibs: SibsPayment[]
  acknowledged: { notificationId: string; transactionId: string | null }[]
  undeliveredWebhooks: number
  orders: Order[]
  transactions: Transaction[]
  operations: Operation[]
  notifications: { notification_id: string; transaction_id: string | null; status: string }[]
  /** The open ones. */
  problems: Problem[]
  unsentEvents: number
}

export interface Violation {
  invariant: 1 | 2 | 3 | 4 | 5
  message: string
  orderId: string | null
}

export function sum(amounts: readonly number[]): number {
  return amounts.reduce((total, amount) => total + amount, 0)
}
