// What the ledger holds. Its tables and columns call an attempt a transaction, as SIBS does.
import type { ProblemDetail } from "../problems/problems"
import type { SavedKind, Usage } from "../saved-methods/vocabulary"
import type { RefusalDetails } from "./refusals"
import type {
  AttemptState,
  Cause,
  FailureReason,
  Method,
  NotificationStatus,
  OperationKind,
  OperationState,
  Outcome,
  ProblemAction,
  ProblemKind,
  RequestState,
  Resolution,
} from "./vocabulary"

/** One `pay_url`: it asks for what a cart or an order owes, over any number of attempts. */
export type PaymentRequest = {
  id: string
  token: string
  state: RequestState
  /** The method and phone chosen at checkout. */
  method: Method
  phone: string | null
  /** What it last asked for. */
  amount_cents: number
  /** Set where it asks for this much at most, as for a deposit. */
  part_cents: number | null
  pay_first: boolean
  lang: string | null
  country_code: string | null
  sales_channel_id: string | null
  payment_session_id: string
  payment_collection_id: string | null
  /** The payment that its own session became. */
  payment_id: string | null
  /** Null for a link, whose end cancels nothing. */
  cart_id: string | null
  order_id: string | null
  order_display_id: number | null
  /** The attempt that the shopper's page shows. */
  current_transaction_id: string | null
  retries: number
  /** When a worker first saw the order standing, with the cart's completion over. */
  placed_at: Date | null
  /** Null while an attempt is live. On a closed request, it means that the order is still to cancel. */
  gives_up_at: Date | null
  /** When the shopper gave up. */
  abandoned_at: Date | null
  reminded_at: Date | null
  /** The merchant wants no e-mail sent about it. */
  no_notification: boolean
  /** These three speak for the whole order, on its first request. */
  is_order_unpaid: boolean
  order_paid_at: Date | null
  /** Set while one of Medusa's routes moves the order's money. Left in the past, it tells of a crash. */
  busy_until: Date | null

  /** Who was logged in when its session was made, and when. Null unless methods can be saved. */
  customer_id: string | null
  chosen_at: Date | null
  save_usage: Usage | null
  /** The saved method that they chose, until an attempt has used it, and what they chose it for. */
  payment_method_id: string | null
  fingerprint: string | null
  /** Set on a renewal, whose money comes before its order: until when that order is waited for. */
  order_due_until: Date | null
  failures: number
  updated_at: Date
}

/** One attempt to pay, or a payment on our terminal that we did not start. */
export type Attempt = {
  id: string
  account_id: string
  request_id: string | null
  /** The customer of its cart or order, who can still be named when that has gone. */
  buyer_id: string | null
  merchant_transaction_id: string | null
  spg_transaction_id: string | null
  method: Method
  /** AUTH rather than PURS: the money is held until it is captured. */
  is_hold: boolean
  amount_cents: number
  state: AttemptState
  reason: FailureReason | null
  deadline: Date
  /** When SIBS was known to have sent the push, issued the reference or opened the form. */
  started_at: Date | null
  moved_at: Date | null
  moved_by: Cause | null
  paid_at: Date | null
  phone: string | null
  entity: string | null
  reference: string | null
  form_context: string | null
  form_signature: string | null
  /** The saved method that pays it. A charge needs nobody's approval. */
  payment_method_id: string | null
  is_charge: boolean
  /** What is saved once it is paid. */
  save_as: SavedKind | null

  /** The last Status answer, and when it was asked for. */
  outcome: Outcome | null
  answered_at: Date | null
  /** What Status says that SIBS took or holds. It differs from the amount in a mismatch. */
  received_cents: number | null
  received_currency: string | null

  /** Since when Status goes back on that money, and in which word. The word stays if it relents. */
  reversed_at: Date | null
  reversed_as: string | null
  /** Where the money went. Null until that is decided. */
  destination: "order" | "problem" | null
  /** Medusa's session and payment for it. The first is set before Medusa is written to. */
  payment_session_id: string | null
  payment_id: string | null
  applied_at: Date | null
  announced_state: AttemptState | null
  /** The request that the shopper paid, once the merchant has attached the money to another. */
  origin_request_id: string | null
  /** What the shopper was last told of where this money is. */
  emailed_as: string | null
  reminded_at: Date | null

  due_at: Date | null
  woken_by: Cause | null
  failures: number
  last_error: string | null
  created_at: Date
}

/** A capture, refund or cancellation of an attempt's money. */
export type Operation = {
  id: string
  transaction_id: string
  kind: OperationKind
  state: OperationState
  amount_cents: number
  merchant_transaction_id: string
  /** SIBS' id of the operation itself, and of what it acts on: the payment, or one capture. */
  spg_transaction_id: string | null
  target_spg_transaction_id: string
  refusal: string | null
  requested_by: string | null
  note: string | null
  /** The problem that this operation is to resolve. */
  problem_id: string | null
  /** The operation that failed, and that this one makes up for. */
  replaces_id: string | null
  /** A refund after which the order owes the money again. */
  keeps_debt: boolean
  sent_at: Date | null
  /** The outcome did not come in the reply, so whoever asked may think that it failed. */
  outcome_was_late: boolean
  repeat_warned: boolean
  /** When a notification said that it failed after all. */
  doubted_at: Date | null
  /** When it turned out to have failed, with nobody waiting to read that. */
  denied_at: Date | null
  /** Medusa's capture or refund that asked for it, and the one that stands for it now. */
  origin_record_id: string | null
  record_id: string | null
  record_claimed_at: Date | null
  /** Medusa was read back and agrees with the outcome. */
  finished_at: Date | null
  failures: number
  last_error: string | null
  created_at: Date
}

export type NewOperation = Partial<Operation> &
  Pick<Operation, "kind" | "state" | "amount_cents" | "target_spg_transaction_id">

/** A capture, refund or cancellation that SIBS told of, and that we did not make. */
export type OutsideOperation = {
  id: string
  account_id: string
  spg_transaction_id: string
  kind: OperationKind | null
  amount_cents: number
  /** Either may name the payment that it acted on. */
  original_spg_transaction_id: string | null
  merchant_transaction_id: string | null
  /** Only a notification says when it was made. */
  occurred_at: Date | null
  failures: number
  created_at: Date
}

export type Notification = {
  id: string
  status: NotificationStatus
  payload: string | null
  /** SIBS' own word, and what we take it to claim. */
  payment_status: string | null
  claim: Outcome | null
  /** How often it has been put to Status. */
  attempts: number
  matched_at: Date | null
}

export type Problem = {
  id: string
  kind: ProblemKind
  /** The id of whatever is at fault. With the kind, it is the cause. */
  subject_id: string
  status: "open" | "resolved"
  resolution: Resolution | null
  detail: ProblemDetail
  transaction_id: string | null
  order_id: string | null
  log: { entries: LogEntry[] }
}

export type NewProblem = {
  kind: ProblemKind
  detail: ProblemDetail
  attempt: Pick<Attempt, "id" | "request_id" | "spg_transaction_id"> | null
  /** What is at fault, where it is not the attempt. */
  subjectId?: string
  /** By default that of the attempt. */
  order?: { id: string; display_id: number }
  /** It speaks against what a person concluded, so it opens again unless it was dismissed. */
  reopens?: boolean
}

/**
 * A line of an attempt's timeline. `call`: a POST of ours. `status`: a Status answer or failure that
 * differs from the one before. `applied`: the money reached the order.
 */
export type HistoryEntry = {
  kind: "call" | "status" | "move" | "applied" | "repair"
  cause?: Cause | null
  from_state?: AttemptState | null
  to_state?: AttemptState | null
  subject?: string | null
  code?: string | null
  error?: string | null
}

export type SibsProblemLogEntry = {
  action: ProblemAction
  /** The id of the admin user or API key. */
  by: string
  at: string
  note: string | null
}

/** `details.problem_id` names the problem that stood in the way. */
export type SibsProblemRefusal = SibsProblemLogEntry & {
  refusal: { code: string | null; message: string; details: RefusalDetails }
}

export type LogEntry = SibsProblemLogEntry & Partial<SibsProblemRefusal>
