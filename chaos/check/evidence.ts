import type { ProblemDetail } from "../../src/domain/problems/problems"
import type { AttemptState, OperationKind, ProblemKind } from "../../src/domain/shared/vocabulary"
import type { SimulatorTransaction } from "../../src/simulator"

// All money is in cents.

export type SibsOperation = Pick<
  SimulatorTransaction["operations"][number],
  "id" | "merchantTransactionId" | "kind" | "state" | "amountCents" | "inBackoffice"
> & { wasAskedAbout: boolean }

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
  operations: SibsOperation[]
  /** What its checkout said that it is for: `#` and an order's number, or a cart's id. */
  description: string | null
  /** The orders that the merchant tried to attach it to. */
  attachedTo: string[]
  /** When Status first answered about it. */
  firstAnsweredAt: Date | null
  /** SIBS took another amount than it was asked to. */
  isWrongAmount: boolean
  /** It had succeeded before it was declined. */
  wasReversed: boolean
}

/** A capture or refund in Medusa. */
export interface MedusaRecord {
  id: string
  kind: "capture" | "refund"
  cents: number
  /** The order has a transaction for it. */
  is_entered: boolean
}

export interface MedusaPayment {
  id: string
  is_sibs: boolean
  is_canceled: boolean
  /** Than its order. */
  is_older: boolean
  cents: number
  records: MedusaRecord[]
}

export interface Collection {
  /** These two give the order its payment status. */
  captured_cents: number
  refunded_cents: number
  payments: MedusaPayment[]
}

export interface Order {
  id: string
  display_id: number
  cart_id: string | null
  status: string
  total_cents: number
  /** The sum of its order transactions, and the same by its summary. */
  entered_cents: number
  summary_cents: number
  collections: Collection[]
  reservations: number
  email: string | null
  units: number
  /** The cart whose completion wrote it, whether or not the two were linked. */
  made_from: string | null
  /** How far that got: not to its payment, to there, or past it. Null for what began as a draft. */
  completion: "cut_short" | "at_payment" | "finished" | null
  /** It stands as it was placed, its goods still exist, and none of them is reserved. */
  lacks_stock: boolean
  /** Of the SIBS payment requests that name it. */
  request_states: string[]
  times_announced_paid: number
  /** The most that the merchant meant to refund. Cancelling the order means all of it. */
  refund_wish_cents: number
  /** The most that anybody meant SIBS to take, where a story knows it. */
  take_limit_cents: number
}

export interface Attempt {
  id: string
  spg_transaction_id: string | null
  merchant_transaction_id: string | null
  order_id: string | null
  cart_id: string | null
  state: AttemptState
  /** The payment of Medusa's that the plugin says it became. */
  payment_id: string | null
  times_applied: number
  /** As a database trigger saw them, not as the plugin tells them. */
  moves: { from: AttemptState; to: AttemptState; at: string }[]
}

export interface Operation {
  id: string
  transaction_id: string
  merchant_transaction_id: string
  kind: OperationKind
  record_id: string | null
  was_sent: boolean
  is_finished: boolean
}

export interface Problem {
  id: string
  kind: ProblemKind
  subject_id: string
  transaction_id: string | null
  order_id: string | null
  detail: ProblemDetail
  is_open: boolean
}

/** What a page showed when an attempt began, and between which sums the debt then lay. */
export interface Ask {
  sibsId: string
  shownCents: number
  owedCents: [least: number, most: number]
  /** How many the cart then held, if it was no order yet. */
  units?: number
}

/** What the stories know about a cart. */
export interface Cart {
  id: string
  email: string
  /** What was done that may keep it from becoming an order. Null while it is whole. */
  spoiledBy: string | null
  /** Set once Medusa is sure to refuse it: our ids of the attempts that it had by then. */
  attemptsBeforeSpoiled?: string[]
  /** The same for all that want the same last units, or the same code. */
  crowd?: number
}

/** An open problem about a cart, as the merchant is shown it. */
export interface CartProblem {
  id: string
  cartId: string
  sibsId: string
  cents: number
  /** By SIBS' books. */
  refundedCents: number
  isHold: boolean
  actions: string[]
  buyer: { name: string | null; email: string | null } | null
  items: { title: string; quantity: number }[]
}

/** One of a cart's ways out, taken while nothing else went on. */
export interface Action {
  cartId: string
  name: string
  status: number
  mustWork: boolean
  /** All that it could change. */
  before: string
  after: string
}

/** SIBS' books, Medusa's and the plugin's, at one moment. */
export interface Evidence {
  /** Every reference and link has had its time, and the merchant has been through the problems. */
  isLate: boolean
  sibs: SibsPayment[]
  acknowledged: { notificationId: string; transactionId: string | null }[]
  undeliveredWebhooks: number
  orders: Order[]
  attempts: Attempt[]
  operations: Operation[]
  movements: { id: string; transaction_id: string; amount_cents: number; times_announced: number }[]
  notifications: { notification_id: string; transaction_id: string | null; status: string }[]
  /** The open ones, and the reversals and carts' money that the merchant has accepted as they stand. */
  problems: Problem[]
  unsentEvents: number
  asks: Ask[]
  carts: Cart[]
  cartProblems: CartProblem[]
  actions: Action[]
  /** The order that each successful `place` named. */
  placements: { cartId: string; sibsId: string; orderId: string | null }[]
  /** What asked a shopper to pay for a cart whose money the shop had. */
  secondAsks: { cartId: string; where: string }[]
  /** Each is for one cart only. */
  codes: { cart_id: string; used: number }[]
  /** What a person or the store's code recorded, as it was then and as it is now. */
  written: { id: string; orderId: string; then: string; now: string | null }[]
}

export interface Violation {
  invariant: 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9
  message: string
  /** The order, or else the cart. */
  about: string | null
}

export function sum<Item>(items: readonly Item[], cents: (item: Item) => number): number {
  return items.reduce((total, item) => total + cents(item), 0)
}
