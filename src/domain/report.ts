import type { Method, Outcome } from "./vocabulary"

export type StatusFacts = {
  outcome: Outcome
  amount_cents: number | null
  currency: string | null
  terminal_id: string | null
  /** False for a checkout on which no push, reference or card has been tried. */
  method_used: boolean
  code: string | null
}

/** What a webhook or any reply of SPG says. They share one shape, and it is plain JSON. */
export type Report = StatusFacts & {
  subject: "payment" | "operation" | "mandate" | "test" | "unknown"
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
  checkout: { signature: string; form_context: string | null; expires_at: string | null } | null
}
