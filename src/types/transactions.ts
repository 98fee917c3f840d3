import type { SibsMode } from "../domain/accounts/settings"
import type { SibsOrderFields } from "../domain/shared/order-number"
import type {
  AttemptState,
  Cause,
  DateSource,
  FailureReason,
  Method,
  OperationKind,
  OperationState,
  Repair,
} from "../domain/shared/vocabulary"
import type { SibsBuyer } from "../domain/shopper/payer"
import type { SibsNotification } from "./notifications"
import type { SibsProblem } from "./problems"

/** One attempt to pay, or a payment on the terminal that the store did not start. */
export type SibsTransaction = SibsOrderFields & {
  id: string
  /** SIBS' id. Null until SIBS has given one. */
  transaction_id: string | null
  /** The id that we gave SIBS, as its Backoffice shows it. */
  merchant_transaction_id: string | null
  /** Null if nobody is known, and for a role that may not read orders. */
  buyer: SibsBuyer | null
  /** The account that took it. The default one is `default`, with no name. */
  account_id: string
  account_name: string | null
  /** `test`: no real money. */
  mode: SibsMode
  method: Method
  state: AttemptState
  reason: FailureReason | null
  /** What was asked for, in euros. */
  amount: number
  /** What SIBS took, and gave back. Both are in `currency_code`. */
  captured_amount: number
  refunded_amount: number
  /** `eur`, unless SIBS reports money in another currency. */
  currency_code: string
  entity: string | null
  reference: string | null
  masked_phone: string | null
  expires_at: string
  paid_at: string | null
  /** `noticed`: SIBS gave no date, so `paid_at` is when we learned of it. */
  paid_at_source: DateSource | null
  /** Since when SIBS no longer confirms money that it had confirmed. The state does not move back. */
  reversed_at: string | null
  /** When Status last answered, and when it is next asked. */
  checked_at: string | null
  next_check_at: string | null
  last_error: string | null
  created_at: string
}

export type SibsTimelineEntry = { id: string; at: string } & (
  | {
      /** `subject` is the call (`checkout`, `purchase`, `generate`), or Status' word. */
      type: "call" | "status"
      subject: string | null
      code: string | null
      error: string | null
      cause: Cause | null
    }
  | {
      type: "move"
      from: AttemptState | null
      to: AttemptState | null
      cause: Cause | null
    }
  /** The money reached the order. */
  | { type: "applied" }
  /** What was done to one of Medusa's records, to make it agree with SIBS. */
  | { type: "repair"; repair: Repair; record_id: string | null }
  /** Its `transaction_id` is an operation's where it reports on that, and not on the payment. */
  | ({ type: "notification" } & Pick<
      SibsNotification,
      "transaction_id" | "payment_status" | "status" | "deliveries"
    >)
  | {
      type: "operation"
      kind: OperationKind
      state: OperationState
      amount: number
      /** SIBS' id of the operation itself. */
      transaction_id: string | null
      merchant_transaction_id: string
      error: string | null
      /** It was made at SIBS and recorded here, so SIBS has never seen that merchant id. */
      is_recorded: boolean
      /** What the merchant wrote with it. */
      note: string | null
    }
  | ({ type: "problem"; notes: string[] } & Pick<SibsProblem, "kind" | "status" | "resolution">)
)

export type SibsTransactionResponse = {
  /** The timeline runs from oldest to newest. */
  transaction: SibsTransaction & { timeline: SibsTimelineEntry[] }
}

/** What came of asking SIBS just now. */
export type SibsCheck =
  /** In SIBS' own word, such as `Success`, and with its return code. */
  | { outcome: "answered"; status: string | null; code: string | null }
  | { outcome: "failed"; error: string }
  /** A worker is asking already, and asks once more when it has its answer. */
  | { outcome: "queued" }

export type SibsCheckResponse = SibsTransactionResponse & { check: SibsCheck }

/** An operation that was made at SIBS. `amount` is in euros. */
export type SibsRecordRequest = {
  kind: OperationKind
  amount: number
  note: string
  /** For a refund: the order is to owe that money again. */
  keep_debt?: boolean
}

/** With `expected_amount`, it is refused if SIBS holds any other sum. */
export type SibsReleaseRequest = { expected_amount?: number }
