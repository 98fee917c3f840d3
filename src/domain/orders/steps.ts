import type { Event } from "../shared/events"
import type { Attempt, NewProblem, PaymentRequest } from "../shared/records"
import type { ProblemKind, Resolution } from "../shared/vocabulary"
import type { NewEmail } from "../shopper/email-records"
import type { Entry, MedusaRecord } from "./facts"

/** Puts an attempt's money on the order. What is null has to be made first. */
export type ApplyStep = {
  type: "apply"
  attempt: Attempt
  session_id: string | null
  collection_id: string | null
  /** What a new collection would be for. */
  collection_cents: number
}

/** Makes Medusa's records agree with SIBS, and says so in the attempt's timeline. */
export type RepairStep = { attempt_id: string | null } & (
  | { type: "discard_record"; record: MedusaRecord }
  | { type: "enter_record"; record: MedusaRecord; credit_cents: number }
  | { type: "remove_entry" | "offset_entry"; entry: Entry }
  | { type: "cancel_change"; id: string }
)

/** Each is safe to repeat after a crash. */
export type MedusaStep =
  | ApplyStep
  | RepairStep
  /** Without `is_captured`, the collection keeps its status. */
  | { type: "resize_collection"; id: string; amount_cents: number; is_captured?: boolean }
  | { type: "delete_session"; id: string }
  | { type: "cancel_collection"; id: string; payment_ids: string[] }
  | { type: "reopen_session" | "replace_session" | "void_payment"; id: string }
  | { type: "give_back" | "return_credit"; cart_id: string }
  | FinalStep

/** What comes of these cannot be foreseen, so they end a plan, and the facts are read again. */
export type FinalStep =
  | { type: "cancel_order" }
  | { type: "reopen_cart"; cart_id: string }
  | { type: "renew_session"; collection_id: string; attempt: Attempt }
  | { type: "place_order"; cart_id: string; attempt: Attempt }
  | CompleteStep

/** `is_listed`: the merchant knows of this money already. */
export type CompleteStep = {
  type: "complete_cart"
  cart_id: string
  session_id?: string
  is_listed: boolean
}

/** Those that follow one another are committed together. */
export type LedgerStep =
  | { type: "update_request"; id: string; changes: Partial<PaymentRequest> }
  | { type: "update_attempt"; id: string; changes: Partial<Attempt> }
  | { type: "recheck" | "end_attempt" | "withdraw" | "release"; attempt: Attempt }
  | { type: "raise"; problem: NewProblem }
  | {
      type: "clear"
      subject_id: string
      kind: ProblemKind
      resolution?: Resolution
      by?: string | null
    }
  | { type: "announce"; event: Event }
  | { type: "owe_email"; email: NewEmail }

export type Step = MedusaStep | LedgerStep

const LEDGER_STEPS: Record<LedgerStep["type"], true> = {
  update_request: true,
  update_attempt: true,
  recheck: true,
  end_attempt: true,
  withdraw: true,
  release: true,
  raise: true,
  clear: true,
  announce: true,
  owe_email: true,
}

const FINAL_STEPS: Record<FinalStep["type"], true> = {
  cancel_order: true,
  reopen_cart: true,
  renew_session: true,
  place_order: true,
  complete_cart: true,
}

export function isLedgerStep(step: Step): step is LedgerStep {
  return step.type in LEDGER_STEPS
}

export function isFinalStep(step: Step): step is FinalStep {
  return step.type in FINAL_STEPS
}

/** Stands in a plan for the id of what one of its earlier steps is to make. */
export function idToCome(what: "collection" | "session" | "payment", attempt: Attempt): string {
  return `new ${what} for ${attempt.id}`
}

export function updateRequest(
  { id }: PaymentRequest,
  changes: Partial<PaymentRequest>
): LedgerStep {
  return { type: "update_request", id, changes }
}

export function updateAttempt({ id }: Attempt, changes: Partial<Attempt>): LedgerStep {
  return { type: "update_attempt", id, changes }
}

export function raise(problem: NewProblem): LedgerStep {
  return { type: "raise", problem }
}

export function clear(subjectId: string, kind: ProblemKind): LedgerStep {
  return { type: "clear", subject_id: subjectId, kind }
}

export function announce(event: Event): LedgerStep {
  return { type: "announce", event }
}

/** The step with real ids in place of those that were to come. */
export function withIds<Value>(value: Value, made: ReadonlyMap<string, string>): Value {
  if (made.size === 0 || value === null || value instanceof Date) return value
  if (typeof value === "string") return (made.get(value) ?? value) as Value
  if (Array.isArray(value)) return value.map((item: unknown) => withIds(item, made)) as Value
  if (typeof value !== "object") return value
  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [name, withIds(item, made)])
  ) as Value
}
