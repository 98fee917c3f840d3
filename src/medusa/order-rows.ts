// What Query gives for an order's money, and what that means to us.
import { z } from "@medusajs/framework/zod"

import type { Collection, MedusaRecord, Payment, RecordKind } from "../domain/orders/facts"
import { sumCents, toCents } from "../domain/shared/money"
import { centsSchema, listOf } from "./query"

const recordSchema = z.object({
  id: z.string(),
  raw_amount: z.looseObject({ value: z.union([z.string(), z.number()]) }),
  updated_at: z.coerce.date(),
  created_by: z.string().nullish(),
  note: z.string().nullish(),
  refund_reason_id: z.string().nullish(),
  // Medusa 2.21 has neither of these two.
  idempotency_key: z.string().nullish(),
  status: z.string().nullish(),
  metadata: z.looseObject({ sibs_operation_id: z.string().optional() }).nullish(),
})

const paymentSchema = z.object({
  id: z.string(),
  payment_session_id: z.string(),
  provider_id: z.string(),
  amount: centsSchema,
  captured_at: z.unknown(),
  canceled_at: z.unknown(),
  captures: listOf(recordSchema),
  refunds: listOf(recordSchema),
})

export const collectionSchema = z.object({
  id: z.string(),
  status: z.string(),
  amount: centsSchema,
  payment_sessions: listOf(
    z.object({ id: z.string(), provider_id: z.string(), status: z.string(), amount: centsSchema })
  ),
  payments: listOf(paymentSchema),
})

export function collectionFields(path: string, { withRecords = false } = {}): string[] {
  const payment = [
    "id",
    "payment_session_id",
    "provider_id",
    "amount",
    "captured_at",
    "canceled_at",
  ]
  return [
    ...["id", "status", "amount"],
    ...["id", "provider_id", "status", "amount"].map((field) => `payment_sessions.${field}`),
    ...[...payment, ...(withRecords ? ["captures.*", "refunds.*"] : [])].map(
      (field) => `payments.${field}`
    ),
  ].map((field) => `${path}.${field}`)
}

export type EntryRow = { reference_id: string | null; amount_cents: number }

/** Without `entries`, no records were read, and a captured payment is taken to be on the order. */
export function toCollection(
  row: z.infer<typeof collectionSchema>,
  entries: EntryRow[] | null
): Collection {
  return {
    id: row.id,
    status: row.status,
    amount_cents: row.amount,
    sessions: row.payment_sessions.map(({ amount, ...session }) => ({
      ...session,
      amount_cents: amount,
    })),
    payments: row.payments.map((payment) => toPayment(payment, entries)),
  }
}

function toPayment(row: z.infer<typeof paymentSchema>, entries: EntryRow[] | null): Payment {
  const captures = row.captures.map((record) => toRecord(record, "capture", row.id, entries ?? []))
  const refunds = row.refunds.map((record) => toRecord(record, "refund", row.id, entries ?? []))
  const entered = captures.filter((capture) => capture.is_entered)
  const isWhollyEntered = row.captured_at && entered.length === captures.length
  return {
    id: row.id,
    session_id: row.payment_session_id,
    provider_id: row.provider_id,
    unentered_cents: isWhollyEntered ? 0 : row.amount - sumCents(entered),
    is_canceled: Boolean(row.canceled_at),
    records: [...captures, ...refunds],
  }
}

function toRecord(
  row: z.infer<typeof recordSchema>,
  kind: RecordKind,
  paymentId: string,
  entries: EntryRow[]
): MedusaRecord {
  const { id, created_by = null, idempotency_key = null, metadata } = row
  const amount_cents = toCents(row.raw_amount.value)
  const standsForIt = (entry: EntryRow): boolean =>
    entry.reference_id === id ||
    // The refund that cancelling an order makes is entered under the payment's id.
    (entry.reference_id === paymentId && Math.abs(entry.amount_cents + amount_cents) <= 1)

  return {
    id,
    kind,
    payment_id: paymentId,
    amount: String(row.raw_amount.value),
    amount_cents,
    // Medusa stamps its rows by the machine's clock.
    age_ms: Date.now() - row.updated_at.getTime(),
    created_by,
    idempotency_key,
    remarks: {
      note: row.note ?? undefined,
      refund_reason_id: row.refund_reason_id ?? undefined,
      metadata: metadata ?? undefined,
    },
    // A capture takes no metadata, so there the operation stands as its author.
    operation_id:
      metadata?.sibs_operation_id ?? (created_by?.startsWith("sibsop_") ? created_by : null),
    is_pending: row.status ? row.status === "pending" : null,
    is_entered: entries.some(standsForIt),
  }
}
