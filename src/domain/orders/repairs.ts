import { isOnOrder } from "../attempts/attempts"
import { operationsOn } from "../operations/operations"
import { sumCents } from "../shared/money"
import type { Attempt, Problem } from "../shared/records"
import { findProblem } from "./effects"
import {
  type LedgerFacts,
  type MedusaRecord,
  type Order,
  type OrderFacts,
  PATIENCE_MS,
  paymentOf,
  type Round,
} from "./facts"
import { clear, raise, type RepairStep, type Step, updateRequest } from "./steps"

/** Medusa's captures and refunds of an attempt's money that no operation stands behind. */
export function unknownRecords(
  attempt: Attempt,
  order: Order,
  ledger: LedgerFacts
): MedusaRecord[] {
  const operations = operationsOn(attempt, ledger.operations)
  const isKnown = ({ id, kind, operation_id }: MedusaRecord): boolean =>
    // A purchase has one capture, which we wrote ourselves.
    (kind === "capture" && !attempt.is_hold) ||
    operations.some(
      (operation) =>
        operation.record_id === id ||
        (!operation.finished_at &&
          (operation.origin_record_id === id || operation.id === operation_id))
    )
  return paymentOf(attempt, order)?.records.filter((record) => !isKnown(record)) ?? []
}

/** Whether one of Medusa's routes is at work on the order's money. */
export function isBusy({ requests }: LedgerFacts, now: Date): boolean {
  return requests.some(({ busy_until }) => busy_until !== null && busy_until > now)
}

/** Mends what our own interrupted call left, and what a person has ruled on. Nothing else is touched. */
export function* repairRecords(facts: OrderFacts, { now }: Round): Iterable<Step> {
  const { order } = facts
  if (isBusy(facts, now)) return

  yield* cancelAbandonedChange(order, facts.attempts.at(-1), mayCancelChange(facts))
  for (const attempt of facts.attempts.filter(isOnOrder)) {
    yield* repairUnknownRecords(attempt, facts)
    if (facts.operations.every(({ finished_at }) => finished_at)) {
      yield* repairEntries(attempt, facts)
    }
  }
}

/** Medusa opens and confirms a credit line in one go. One that is left open blocks the order. */
export function abandonedChange({ open_change: change }: Order): Order["open_change"] {
  return change?.is_credit_line && change.age_ms >= PATIENCE_MS ? change : null
}

/** Only one that bears our mark, or for which the caller has other grounds. */
export function cancelAbandonedChange(
  order: Order,
  attempt?: Attempt,
  mayCancel = false
): RepairStep[] {
  const change = abandonedChange(order)
  return change && (change.is_ours || mayCancel)
    ? [{ type: "cancel_change", id: change.id, attempt_id: attempt?.id ?? null }]
    : []
}

function mayCancelChange(facts: OrderFacts): boolean {
  const { id = "", amount_cents } = facts.order.open_change ?? {}
  // Cancelling an unpaid order opens a credit line of nothing, on which Medusa lets us put no mark.
  const isCancelling = facts.requests.some(
    ({ state, gives_up_at }) => state === "closed" && gives_up_at
  )
  return (isCancelling && !amount_cents) || rulingOn(id, facts) === "discarded"
}

function rulingOn(id: string, facts: OrderFacts): Problem["resolution"] | undefined {
  return findProblem(facts, { subject_id: id, kind: "unknown_record" })?.resolution
}

function* repairUnknownRecords(attempt: Attempt, facts: OrderFacts): Iterable<RepairStep> {
  for (const record of unknownRecords(attempt, facts.order, facts)) {
    const ruling = rulingOn(record.id, facts)
    if (ruling === "discarded") {
      const entries = facts.order.entries.filter(({ reference_id }) => reference_id === record.id)
      for (const entry of entries) {
        yield takeOff({ ...entry, dropped_from: record.payment_id }, attempt, facts.order)
      }
      yield { type: "discard_record", attempt_id: attempt.id, record }
    } else if (ruling === "dismissed" && !record.is_entered) {
      yield enterRecord(record, attempt, facts.order)
    }
  }
}

function* repairEntries(attempt: Attempt, facts: OrderFacts): Iterable<RepairStep> {
  const { order } = facts
  const payment = paymentOf(attempt, order)
  if (!payment) return

  // Medusa's workflow enters every refund that it finds, also one that is being refused beside it.
  for (const entry of order.entries.filter(({ dropped_from }) => dropped_from === payment.id)) {
    const twins = order.entries.filter(({ reference_id }) => reference_id === entry.reference_id)
    if (sumCents(twins) !== 0) yield takeOff(entry, attempt, order)
  }

  const unknown = unknownRecords(attempt, order, facts)
  for (const record of payment.records.filter((one) => !unknown.includes(one))) {
    // An entry that is written while the order gets a new version is missing from that version.
    const missed = order.entries.find(
      ({ reference_id, version, amount_cents }) =>
        reference_id === record.id &&
        version < order.version &&
        amount_cents === order.uncounted_cents
    )
    if (missed) yield { type: "remove_entry", attempt_id: attempt.id, entry: missed }
    if (missed || !record.is_entered) {
      yield { type: "enter_record", attempt_id: attempt.id, record, credit_cents: 0 }
    }
  }
}

/** Deleting an entry corrects only its own version of the order, so an older one is offset. */
function takeOff(entry: Order["entries"][number], attempt: Attempt, order: Order): RepairStep {
  const type = entry.version === order.version ? "remove_entry" : "offset_entry"
  return { type, attempt_id: attempt.id, entry }
}

/** As in Medusa's own workflow, a refund that the order was not owed also lowers its total. */
export function enterRecord(record: MedusaRecord, attempt: Attempt, order: Order): RepairStep {
  const needsCredit =
    record.kind === "refund" &&
    order.status !== "canceled" &&
    !order.credited_ids.includes(record.id)
  const credit_cents = needsCredit ? creditFor(record.amount_cents, order) : 0
  return { type: "enter_record", attempt_id: attempt.id, record, credit_cents }
}

function creditFor(refundCents: number, order: Order): number {
  return Math.max(0, refundCents + Math.min(0, order.unpaid_cents))
}

/** A record or open credit line that we cannot show to be ours stays, and becomes a question. */
export function* askAboutUnknownRecords(facts: OrderFacts, { now }: Round): Iterable<Step> {
  if (isBusy(facts, now)) return
  const unknownIds: string[] = []

  for (const attempt of facts.attempts.filter(isOnOrder)) {
    for (const { id, kind, amount_cents, age_ms } of unknownRecords(attempt, facts.order, facts)) {
      unknownIds.push(id)
      const detail = { operation: kind, amount_cents }
      if (age_ms >= PATIENCE_MS) {
        yield raise({ kind: "unknown_record", attempt, subjectId: id, detail })
      }
    }
  }
  const change = abandonedChange(facts.order)
  if (change) {
    unknownIds.push(change.id)
    const detail = { amount_cents: change.amount_cents ?? 0 }
    const attempt = facts.attempts.findLast(isOnOrder)
    if (attempt) yield raise({ kind: "unknown_record", attempt, subjectId: change.id, detail })
  }
  for (const { kind, subject_id } of facts.problems) {
    if (kind === "unknown_record" && !unknownIds.includes(subject_id)) yield clear(subject_id, kind)
  }
  for (const request of facts.requests) yield updateRequest(request, { busy_until: null })
}
