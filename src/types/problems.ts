import type { OperationKind, ProblemAction, ProblemKind } from "../domain/vocabulary"

export type SibsProblemLogEntry = {
  action: ProblemAction
  /** The id of the admin user or API key. */
  by: string
  at: string
  note: string | null
}

export type SibsProblem = {
  id: string
  kind: ProblemKind
  status: "open" | "resolved"
  /** What happened and what to do, in English. */
  message: string
  /** SIBS' id of the transaction. */
  transaction_id: string | null
  /** Our id of it, for `/admin/sibs/transactions/:id`. */
  sibs_transaction_id: string | null
  order_id: string | null
  order_display_id: number | null
  detail: {
    amount?: number
    expected_amount?: number
    currency?: string
    terminal_id?: string
    order_edited?: boolean
    notified?: string
    status?: string
    operation?: OperationKind
    error?: string
  }
  /** What `POST /admin/sibs/problems/:id/resolve` takes for it. Empty once resolved. */
  actions: ProblemAction[]
  resolution: "cleared" | "refunded" | "attached" | "confirmed" | "dismissed" | null
  resolved_by: string | null
  resolved_at: string | null
  log: SibsProblemLogEntry[]
  created_at: string
}

export type SibsProblemResolution =
  | { action: "refund" | "retry"; note?: string }
  | { action: "attach"; order_id: string; note?: string }
  | { action: "confirm"; outcome: "succeeded" | "failed"; note?: string }
  | { action: "dismiss"; note: string }

export type SibsProblemResponse = { problem: SibsProblem }
