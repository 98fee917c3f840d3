import { isOnOrder } from "../attempts/attempts"
import {
  type LedgerFacts,
  type MedusaRecord,
  type Order,
  PATIENCE_MS,
  type Payment,
  paymentOf,
  recordsOf,
  roomFor,
  uncoveredCents,
} from "../orders/facts"
import { cancelAbandonedChange, enterRecord } from "../orders/repairs"
import type { RepairStep } from "../orders/steps"
import { sumCents } from "../shared/money"
import type { Attempt, Operation } from "../shared/records"
import { elapsedMs } from "../shared/time"
import { heldCents, operationsOn } from "./operations"

export type OperationFacts = Pick<LedgerFacts, "operations"> & {
  /** It has an outcome: it succeeded, or was refused. */
  operation: Operation
  attempt: Attempt
  order: Order | null
}

export type OperationStep =
  | RepairStep
  /** `like` is the half-written record that it takes the place of. `unbinds` lose their old record. */
  | { type: "write_record"; payment_id: string; like: MedusaRecord | null; unbinds: string[] }
  | { type: "reopen_payment"; payment_id: string }
  | { type: "cancel_payment"; payment_id: string; collection_id: string | null }
  /** Medusa's own workflow may still be at it. */
  | { type: "wait" }
  | { type: "finish"; record_id: string | null; is_entered_by_us: boolean }

/**
 * The steps that make Medusa show what SIBS did, no more and no less. A plan that ends with neither
 * `wait` nor `finish` is followed by another, on fresh facts.
 */
export function planOperation(facts: OperationFacts, now: Date): OperationStep[] {
  const { operation, attempt, order } = facts
  const payment = order && isOnOrder(attempt) ? paymentOf(attempt, order) : undefined
  if (!order || !payment) return [finish(null)]
  if (operation.kind === "cancellation") {
    return [...afterRelease(facts, order, payment), finish(null)]
  }

  const isMade = operation.state === "succeeded"
  const others = facts.operations.filter(({ id }) => id !== operation.id)
  const hasRoom = (one: MedusaRecord): boolean =>
    uncoveredCents(one, others) >= operation.amount_cents
  // SIBS may make an operation after all, when a retry has taken its place on the record.
  const found = findRecord(facts, payment)
  const isCrowdedOut = isMade && found?.is_entered && !hasRoom(found)
  const record = isCrowdedOut ? undefined : found
  const isOurs = record?.operation_id === operation.id
  if (record?.is_entered && (!record.is_pending || !operation.origin_record_id || !isMade)) {
    return [finish(record, isOurs)]
  }

  const claimedMs = elapsedMs(operation.record_claimed_at ?? new Date(0), now)
  const isInHand = operation.origin_record_id !== null && !isOurs && claimedMs < PATIENCE_MS
  if (isInHand && (found || (isMade && operation.record_id))) return [{ type: "wait" }]

  const discard: OperationStep[] = record
    ? [{ type: "discard_record", attempt_id: attempt.id, record }]
    : []
  if (!isMade) return [...discard, finish(null)]

  if (record && isWhole(record, facts)) {
    // Without its credit line, a refund leaves the order owing the money.
    const credit = operation.keeps_debt && { credit_cents: 0 }
    const entering = record.is_entered
      ? []
      : [{ ...enterRecord(record, attempt, order), ...credit }]
    return [...cancelAbandonedChange(order, attempt), ...entering, finish(record, true)]
  }

  // Medusa may be full of records that SIBS denied, and then this makes one of them true.
  const toRecord = operationsOn(attempt, others).filter(
    (one) =>
      one.kind === operation.kind && one.state !== "refused" && !one.finished_at && !one.record_id
  )
  if (!record && roomFor(operation.kind, attempt, payment) < sumCents([operation, ...toRecord])) {
    const isDenied = ({ id, is_entered }: MedusaRecord): boolean =>
      is_entered && others.some((one) => one.record_id === id && one.state === "refused")
    const denied = recordsOf(payment, operation.kind).find((one) => isDenied(one) && hasRoom(one))
    if (denied) return [finish(denied)]
  }
  const sharers = others.filter(({ record_id }) => record_id && record_id === operation.record_id)
  // Medusa cancelled the payment while its capture was in doubt, and SIBS took the money.
  const isShut = operation.kind === "capture" && payment.is_canceled
  return [
    ...discard,
    ...(isShut ? [{ type: "reopen_payment", payment_id: payment.id } as const] : []),
    {
      type: "write_record",
      payment_id: payment.id,
      like: record ?? null,
      unbinds: [operation, ...(isCrowdedOut ? [] : sharers)].map(({ id }) => id),
    },
  ]
}

function finish(record: MedusaRecord | null, is_entered_by_us = false): OperationStep {
  return { type: "finish", record_id: record?.id ?? null, is_entered_by_us }
}

/** The record that stands for the operation, or the one that asked for it and was left behind. */
function findRecord(
  { operation, operations }: OperationFacts,
  payment: Payment
): MedusaRecord | undefined {
  const isAnothers = (id: string): boolean =>
    operations.some(
      (other) => other.id !== operation.id && other.record_id === id && other.state !== "refused"
    )
  return (
    payment.records.find(({ id }) => id === operation.record_id) ??
    payment.records.findLast(({ operation_id }) => operation_id === operation.id) ??
    payment.records.find(({ id }) => id === operation.origin_record_id && !isAnothers(id))
  )
}

/** A refund that came to us and still reads pending was cut short, and only a new one can end. */
function isWhole(record: MedusaRecord, { operation, operations }: OperationFacts): boolean {
  const cameToUs = record.id === operation.origin_record_id || record.operation_id === operation.id
  // A crash can come between the parts of a refund that draws on several captures.
  const otherParts = operations.filter(
    ({ id, record_id, state, doubted_at }) =>
      id !== operation.id && record_id === record.id && (state === "succeeded" || doubted_at)
  )
  const isCovered =
    record.id === operation.record_id
      ? record.amount_cents <= sumCents([operation, ...otherParts])
      : record.amount_cents === operation.amount_cents
  return isCovered && (record.is_entered || !(cameToUs && record.is_pending))
}

/** A hold that was released outside Medusa's own cancellation must not go on reading authorised. */
function afterRelease(
  { attempt, operations }: OperationFacts,
  order: Order,
  payment: Payment
): OperationStep[] {
  const made = operationsOn(attempt, operations).filter(({ state }) => state === "succeeded")
  const isEmpty =
    attempt.is_hold && heldCents(attempt, made) === 0 && recordsOf(payment, "capture").length === 0
  if (!isEmpty || payment.is_canceled) return []

  const collection = order.collections.find(({ payments }) => payments.includes(payment))
  const isAlone = collection?.payments.every((other) => other === payment || other.is_canceled)
  return [
    {
      type: "cancel_payment",
      payment_id: payment.id,
      collection_id: isAlone ? (collection?.id ?? null) : null,
    },
  ]
}
