import type { SibsLookupResult } from "../domain/attempts/lookups"
import type { SibsOrderFields } from "../domain/shared/order-number"
import type { SibsPage } from "./lists"

export type { SibsLookupResult }

export type SibsLookup = {
  id: string
  status: "running" | "done"
  /** Null for pasted text. */
  file_name: string | null
  /** How many different transactions were named. */
  total: number
  counts: Record<SibsLookupResult, number>
  /** Only ids are read from the text. `agrees` compares the ledger with Status, not with the file. */
  amounts_compared: false
  created_at: string
}

export type SibsLookupEntry = SibsOrderFields & {
  /** SIBS' id. Where the text gave a merchant id that nobody knows, it is that one. */
  transaction_id: string
  /** Only where the entry was made from it. */
  merchant_transaction_id: string | null
  result: SibsLookupResult
  /** An operation is a capture, a refund or a cancellation. */
  subject: "payment" | "operation" | null
  /** `paymentStatus` as SIBS wrote it. */
  sibs_status: string | null
  amount: number | null
  /** Our id of the attempt, for `/admin/sibs/transactions/:id`. */
  sibs_transaction_id: string | null
  /** An open problem about it. */
  problem_id: string | null
  /** Why Status last gave no answer. */
  error: string | null
}

export type SibsLookupResponse = { lookup: SibsLookup }
export type SibsLookupListResponse = SibsPage & { lookups: SibsLookup[] }
/** `count`, `offset` and `limit` are those of `entries`, in which differences come first. */
export type SibsLookupDetailResponse = SibsPage & { lookup: SibsLookup; entries: SibsLookupEntry[] }
