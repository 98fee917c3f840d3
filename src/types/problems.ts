import type { NoOrderCause } from "../domain/carts/causes"
import type { SibsOrderFields } from "../domain/shared/order-number"
import type { SibsProblemLogEntry, SibsProblemRefusal } from "../domain/shared/records"
import type {
  OperationKind,
  ProblemAction,
  ProblemKind,
  Resolution,
} from "../domain/shared/vocabulary"
import type { SibsBuyer } from "../domain/shopper/payer"

export type { SibsProblemLogEntry, SibsProblemRefusal }

export type SibsProblem = SibsOrderFields & {
  id: string
  kind: ProblemKind
  /** Which case of its kind it is. New ones can come with any release. */
  variant: string
  status: "open" | "resolved"
  /** What happened and what to do, in English. */
  message: string
  /** SIBS' id of the transaction. */
  transaction_id: string | null
  /** Our id of it, for `/admin/sibs/transactions/:id`. */
  sibs_transaction_id: string | null
  /** Null if nobody is known, and for a role that may not read orders. */
  buyer: SibsBuyer | null
  /** What a cart's money was paid for. Empty for any other problem. */
  items: { title: string; variant_title: string | null; quantity: number }[]
  detail: {
    amount?: number
    expected_amount?: number
    currency?: string
    /** The money is only held. */
    is_hold?: boolean
    terminal_id?: string
    order_edited?: boolean
    /** The money was for a cart, which could not be completed. */
    cart_id?: string
    /** Why the money is on no order. New ones can come with any release. `error` says it in English. */
    cause?: NoOrderCause
    /** The item or code at fault, or the words of whoever refused. */
    name?: string
    /** That of `expected_amount`, where a cart was changed. */
    expected_currency?: string
    /** When the cart's completion is next tried. */
    retry_at?: string
    /** An order that the cart's completion left unfinished. */
    leftover_order_id?: string
    leftover_order_number?: string
    /** Some of this money has gone back, so the rest can go on no order. */
    is_rest?: boolean
    notified?: string
    status?: string
    reference_status?: string
    operation?: OperationKind
    /** Where SIBS does not say which payment it changed: the only one that it can be, or none. */
    likely?: (SibsOrderFields & { sibs_transaction_id: string })[]
    /** What a cancelled order could not give back. */
    held?: string
    error?: string
  }
  /** What `POST /admin/sibs/problems/:id/resolve` takes for it. Empty once resolved. */
  actions: ProblemAction[]
  /** What each action does here, by a name that a page can put into words. */
  meanings: Partial<Record<ProblemAction, string>>
  resolution: Resolution | null
  resolved_by: string | null
  resolved_at: string | null
  log: SibsProblemLogEntry[]
  /** Actions that were refused, and so changed nothing. They are not in `log`. */
  refusals: SibsProblemRefusal[]
  created_at: string
}

export type SibsProblemResolution =
  /** With `expected_amount`, it is refused if it would move any other sum. */
  | { action: "retry" | "place"; expected_amount?: number; note?: string }
  /** With `amount`, only that part goes back. */
  | { action: "refund"; amount?: number; expected_amount?: number; note?: string }
  | { action: "attach"; order_id: string; expected_amount?: number; note?: string }
  | { action: "confirm"; outcome: "succeeded" | "failed"; note?: string }
  | { action: "dismiss"; note: string }
  /** Where the problem names no payment, `transaction_id` or `order_id` says which it was. */
  | {
      action: "record"
      transaction_id?: string
      order_id?: string
      kind?: OperationKind
      /** Only where the problem has no amount. */
      amount?: number
      expected_amount?: number
      /** The order is to owe the money that went back. Otherwise a credit line forgives it. */
      keep_debt?: boolean
      note?: string
    }
  | { action: "discard"; note?: string }

export type SibsProblemResponse = { problem: SibsProblem }
