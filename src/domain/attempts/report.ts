import type { Method, OperationKind, Outcome } from "../shared/vocabulary"

export type StatusFacts = {
  outcome: Outcome
  amount_cents: number | null
  currency: string | null
  terminal_id: string | null
  /** False for a checkout on which no push, reference or card has been tried. */
  method_used: boolean
  code: string | null
}

export type CardFacts = {
  /** Pays with the card again, so it is a secret. Null unless the payment succeeded. */
  token: string | null
  brand: "visa" | "mastercard" | "amex" | null
  last4: string | null
  exp_month: number | null
  exp_year: number | null
}

type MandateTerms = {
  /** Charges the mandate, so it is a secret. */
  id: string | null
  limit_cents: number | null
  /** Its last day, as `yyyy-MM-dd`. */
  expires_on: string | null
}

/** What an inquiry says. SIBS calls a mandate `unknown` until the shopper has approved it. */
export type MandateFacts = MandateTerms & {
  status: "unknown" | "active" | "suspended" | "expired" | "canceled"
}

/** What a webhook or Status says happened to a mandate. Only an inquiry says how it stands. */
export type MandateNews = MandateTerms & {
  action:
    "creation" | "suspension" | "reactivation" | "limit_change" | "cancellation" | "other" | null
  refused: boolean
}

/** What a webhook or any reply of SPG says. They share one shape, and it is plain JSON. */
export type Report = StatusFacts & {
  /** `unknown` when it has no `paymentType`: then only what was asked for says what it is. */
  subject: "payment" | "operation" | "mandate" | "test" | "unknown"
  /** Null for a payment, and for an operation whose `paymentType` we do not know. */
  operation: OperationKind | null
  /** The payment or capture that an operation acted on, where SIBS names it. */
  original_transaction_id: string | null
  /** A reference's status other than UNPAID, PAID or CANC. Nothing is concluded from it. */
  unknown_reference_status: string | null
  /** For a Success with no `paymentType`: `paid` if, said of a payment, it would mean money. */
  if_payment: "paid" | null
  /** The shopper is in a 3-D Secure challenge. */
  in_challenge: boolean
  /** `paymentStatus` as SIBS wrote it. */
  word: string | null
  /** Whether the thing named by `paymentType` succeeded, which need not be a payment. */
  succeeded: boolean
  transaction_id: string | null
  merchant_transaction_id: string | null
  method: Method | null
  return_code: string | null
  description: string | null
  occurred_at: string | null
  reference: { entity: string | null; reference: string; expires_at: string | null } | null
  card: CardFacts | null
  mandate: MandateNews | null
  checkout: { signature: string; form_context: string | null; expires_at: string | null } | null
}

export type Gist = Pick<Report, "subject" | "word" | "outcome" | "transaction_id">
