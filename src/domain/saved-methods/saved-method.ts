import type { SibsSavedCard } from "./payloads"
import type { ConsentSource, EndReason, SavedKind, SavedStatus, Usage } from "./vocabulary"

/** A way to pay that a customer has saved, on one account. Only the ledger can open its secret. */
export type SavedMethod = {
  id: string
  kind: SavedKind
  customer_id: string
  account_id: string
  usage: Usage
  status: SavedStatus
  end_reason: EndReason | null
  /** When and where the customer asked for it, and the payment that it was saved with. */
  consented_at: Date
  consent_source: ConsentSource
  source_attempt_id: string | null
  /** When SIBS was asked for it, and when SIBS first showed it as usable. */
  asked_at: Date | null
  approved_at: Date | null
  checked_at: Date | null
  removed_at: Date | null
  owes_cancellation: boolean

  /** SIBS finds a mandate by these. The phone is kept only for as long as there is more to ask. */
  phone: string | null
  merchant_transaction_id: string | null
  spg_transaction_id: string | null
  /** What stands for the mandate's id in a stored notification. */
  mark: string | null

  masked_phone: string | null
  card: SibsSavedCard | null
  limit_cents: number | null
  /** Its last day, as `yyyy-MM-dd`. */
  expires_on: string | null
  failures: number
  last_error: string | null
}

/** `secret` is what charges it: a mandate's id, a card's token or an agreement's first payment. */
export type SavedChanges = Partial<SavedMethod> & { secret?: string | null }

export type NewSavedMethod = SavedChanges &
  Pick<
    SavedMethod,
    "kind" | "customer_id" | "account_id" | "usage" | "status" | "consented_at" | "consent_source"
  >
