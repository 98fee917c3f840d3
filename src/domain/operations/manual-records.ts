// Captures, refunds and cancellations that were made at SIBS without us.
import { findProblem } from "../orders/effects"
import { roomFor } from "../orders/facts"
import { balanceOf, findReplaced, type PaymentFacts, totalOf } from "../problems/balance"
import type { ProblemDetail } from "../problems/problems"
import { sumCents } from "../shared/money"
import type { Attempt, NewOperation, Operation, OutsideOperation, Problem } from "../shared/records"
import { elapsedMs, SECOND } from "../shared/time"
import { OPERATION_KINDS } from "../shared/vocabulary"
import {
  columnsOf,
  findObjection,
  inDoubt,
  inTheWay,
  type OperationIntent,
  type PaymentRows,
  shortfall,
} from "./intents"
import { availableParts, type Part, partsFor } from "./operations"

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
  // A refund of a capture that was also made in the Backoffice needs that one in the ledger first.
  const capture = findProblem(facts, {
    kind: "changed_at_sibs",
    subject_id: made?.original_spg_transaction_id ?? "",
  })
  if (capture?.status === "open") throw inTheWay(capture)
  const spg_transaction_id = made?.spg_transaction_id ?? null
  const linked = made && intent.problemId ? findManualRecord(made, operations) : []
  const plan: RecordPlan = { operations: [], linked, spg_transaction_id, answered }
  if (linked.length > 0) return plan

  // The record of a reversal has taken in whatever else went back.
  const left = sumCents(availableParts(intent.kind, attempt, operations))
  const cents = made && attempt.reversed_at ? Math.min(intent.cents, left) : intent.cents
  for (const share of sharesOf({ ...intent, cents }, made?.occurred_at ?? null, facts, now)) {
    const known = [...operations, ...plan.operations]
    // A hold is refunded capture by capture, and SIBS may say which one it was.
    const isNamed = (part: Part): number =>
      +(part.target_spg_transaction_id === made?.original_spg_transaction_id)
    const available = availableParts(intent.kind, attempt, known).sort(
      (a, b) => isNamed(b) - isNamed(a)
    )
    const parts = partsFor(available, share.cents)
    if (!parts) throw shortfall(intent, facts, "recorded")
    const columns = { ...columnsOf(share), spg_transaction_id, keeps_debt: !!intent.keepsDebt }
    plan.operations.push(
      ...parts.map((part) => ({ ...columns, ...part, state: "succeeded" as const }))
    )
  }
  return plan
}

/**
 * What was done at SIBS after one of our operations failed makes up for that one. Where Medusa
 * shows the failed one, a second record would count the money twice.
 */
function sharesOf(
  intent: RecordIntent,
  madeAt: Date | null,
  facts: PaymentFacts,
  now: Date
): RecordIntent[] {
  if (intent.recordId) return [intent]
  const { differences } = balanceOf(facts, now)
  // SIBS' dates have no fractions of a second.
  const cameAfter = (failedId: string | null | undefined): boolean =>
    facts.operations.some(
      ({ id, denied_at }) =>
        id === failedId && (!madeAt || !denied_at || elapsedMs(madeAt, denied_at) < SECOND)
    )
  // Medusa takes no record beyond the payment's amount, however the two came about.
  const excess = intent.cents - roomFor(intent.kind, facts.attempt, facts.order?.payment)

  const shares: RecordIntent[] = []
  for (const cure of differences.flatMap(({ cures }) => cures)) {
    const most = (cameAfter(cure.replacesId) ? intent.cents : excess) - totalOf(shares)
    if (cure.kind !== intent.kind || !cure.recordId || most <= 0) continue
    shares.push({ ...intent, ...cure, cents: Math.min(cure.cents, most) })
  }
  const rest = { ...intent, cents: intent.cents - totalOf(shares) }
  const failedId = findReplaced(rest, differences)
  const replacesId = cameAfter(failedId) ? failedId : null
  return rest.cents > 0 ? [...shares, { ...rest, replacesId }] : shares
}

function questionsAnsweredBy(intent: RecordIntent, { attempt, problems }: PaymentFacts): Problem[] {
  const open = problems.filter(
    ({ kind, status }) => status === "open" && ["changed_at_sibs", "unknown_record"].includes(kind)
  )
  const own = open.filter(
    ({ kind, transaction_id, detail }) =>
      kind === "changed_at_sibs" &&
      (transaction_id ?? detail.likely?.[0]?.sibs_transaction_id) === attempt.id &&
      (detail.operation ?? intent.kind) === intent.kind
  )
  // An equal sum is no proof, so a problem that can be of another payment stays for the merchant to answer.
  const meant = intent.problemId
    ? open.find(({ id }) => id === intent.problemId)
    : own.find(({ detail }) => detail.amount_cents === intent.cents)
  // One with no amount only asks whether a refund was made there.
  const suspected = own.filter((one) => one !== meant && one.detail.amount_cents === undefined)
  return [...(meant ? [meant] : []), ...suspected]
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
