// Captures, refunds and cancellations that were made at SIBS without us.
import { balanceOf, findReplaced, type PaymentFacts } from "../problems/balance"
import type { ProblemDetail } from "../problems/problems"
import { sumCents } from "../shared/money"
import type { Attempt, NewOperation, Operation, OutsideOperation, Problem } from "../shared/records"
import { OPERATION_KINDS } from "../shared/vocabulary"
import {
  columnsOf,
  findObjection,
  inDoubt,
  type OperationIntent,
  type PaymentRows,
  shortfall,
} from "./intents"
import { availableParts, partsFor } from "./operations"

/** `keepsDebt`: the order is to owe the refunded money again. */
export type RecordIntent = OperationIntent & { keepsDebt?: boolean }

export type RecordPlan = {
  operations: NewOperation[]
  /** Earlier records of this very operation, which now get SIBS' id of it. */
  linked: Operation[]
  spg_transaction_id: string | null
  /** The questions that it answers. The balance closes its own problems. */
  answered: Problem[]
}

/**
 * What the ledger gains when a person says that something was done at SIBS. Nothing is sent.
 * `notified` are the operations that open `changed_at_sibs` problems are about.
 */
export function planRecord(
  intent: RecordIntent,
  facts: PaymentFacts,
  notified: readonly OutsideOperation[],
  now: Date
): RecordPlan {
  const { attempt, operations } = facts
  const unknown = operations.find(({ state }) => state === "sent" || state === "queued")
  const refusal = unknown ? inDoubt(unknown, "nothing was recorded") : findObjection(intent, facts)
  if (refusal) throw refusal

  const answered = questionsAnsweredBy(intent, facts)
  const made = notified.find((one) => answered.some((p) => p.subject_id === one.spg_transaction_id))
  const spg_transaction_id = made?.spg_transaction_id ?? null
  const linked = made && intent.problemId ? findManualRecord(made, operations) : []
  const plan: RecordPlan = { operations: [], linked, spg_transaction_id, answered }
  if (linked.length > 0) return plan

  for (const share of sharesOf(intent, facts, now)) {
    const known = [...operations, ...plan.operations]
    const parts = partsFor(availableParts(intent.kind, attempt, known), share.cents)
    if (!parts) throw shortfall(intent, facts, "recorded")
    const columns = { ...columnsOf(share), spg_transaction_id, keeps_debt: !!intent.keepsDebt }
    plan.operations.push(
      ...parts.map((part) => ({ ...columns, ...part, state: "succeeded" as const }))
    )
  }
  return plan
}

/** Where Medusa shows money that SIBS denied, this makes that record true: a new one would count it twice. */
function sharesOf(intent: RecordIntent, facts: PaymentFacts, now: Date): RecordIntent[] {
  if (intent.recordId) return [intent]
  const { differences } = balanceOf(facts, now)
  const shares: RecordIntent[] = []
  let { cents } = intent
  for (const cure of differences.flatMap(({ cures }) => cures)) {
    if (cure.kind !== intent.kind || !cure.recordId || cents === 0) continue
    shares.push({ ...intent, ...cure, cents: Math.min(cure.cents, cents) })
    cents -= Math.min(cure.cents, cents)
  }
  const rest = { ...intent, cents }
  return cents > 0 ? [...shares, { ...rest, replacesId: findReplaced(rest, differences) }] : shares
}

function questionsAnsweredBy(intent: RecordIntent, { attempt, problems }: PaymentFacts): Problem[] {
  const open = problems.filter(
    ({ kind, status }) => status === "open" && ["changed_at_sibs", "unknown_record"].includes(kind)
  )
  if (intent.problemId) return open.filter(({ id }) => id === intent.problemId)
  // An equal sum is no proof, so a problem that names no payment stays for the merchant to answer.
  const own = open.filter(
    ({ kind, transaction_id, detail }) =>
      kind === "changed_at_sibs" &&
      transaction_id === attempt.id &&
      (detail.operation ?? intent.kind) === intent.kind &&
      (detail.amount_cents ?? intent.cents) === intent.cents
  )
  return own.slice(0, 1)
}

/** The rows of a person's record that can be of this operation. They were written together. */
function findManualRecord(made: OutsideOperation, operations: readonly Operation[]): Operation[] {
  const unlinked = operations.filter(
    ({ kind, state, sent_at, spg_transaction_id, created_at }) =>
      state === "succeeded" &&
      !sent_at &&
      !spg_transaction_id &&
      kind === (made.kind ?? kind) &&
      // Nobody records what has yet to happen.
      created_at >= (made.occurred_at ?? created_at)
  )
  const records = unlinked.map((one) =>
    unlinked.filter((row) => +row.created_at === +one.created_at)
  )
  return records.find((rows) => sumCents(rows) === made.amount_cents) ?? []
}

export type OutsideFacts = {
  /** The payment that SIBS names, or else those of the terminal that are large enough. */
  payments: Pick<PaymentRows, "attempt" | "operations">[]
  is_named: boolean
  /** No other payment can be meant. */
  is_complete: boolean
}

export type OutsidePlan =
  | { type: "link"; operations: Operation[] }
  /** No money rides on an unpaid reference, and its own Status shows that it was cancelled. */
  | { type: "check_references" }
  /** `only` is the one payment that it can be of. */
  | { type: "ask"; detail: ProblemDetail; only: Attempt | undefined }

/** An operation is taken for one that the merchant has recorded only where it can be nothing else. */
export function planOutsideOperation(made: OutsideOperation, facts: OutsideFacts): OutsidePlan {
  const { kind, amount_cents } = made
  const possible = facts.payments.filter(
    ({ attempt, operations }) =>
      facts.is_named ||
      findManualRecord(made, operations).length > 0 ||
      (kind ? [kind] : OPERATION_KINDS).some(
        (each) => sumCents(availableParts(each, attempt, operations)) >= amount_cents
      )
  )
  const only = facts.is_complete && possible.length === 1 ? possible[0] : undefined
  const recorded = only ? findManualRecord(made, only.operations) : []
  if (recorded.length > 0) return { type: "link", operations: recorded }

  const isUnpaid = possible.every(({ attempt }) => attempt.received_cents === null)
  if (isUnpaid && (kind === "cancellation" || (!kind && only))) return { type: "check_references" }

  const isPurchase =
    possible.length > 0 && possible.every(({ attempt }) => attempt.outcome === "taken")
  const detail = { operation: kind ?? (isPurchase ? "refund" : undefined), amount_cents }
  return { type: "ask", detail, only: only?.attempt }
}
