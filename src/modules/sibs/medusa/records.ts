import type { BigNumberInput, MedusaContainer } from "@medusajs/framework/types"
import { Modules } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"

import { elapsedMs, SECOND } from "../../../domain/time"
import type { OperationRow, RequestRow } from "../ledger/rows"
import { queryRows } from "./query"

/** How long Medusa's own workflow is given to finish a record before we take it to have crashed. */
export const PATIENCE_MS = 40 * SECOND

export type RecordKind = "capture" | "refund"

/** A row of Medusa's for a capture or a refund. */
export type MedusaRecord = {
  id: string
  amount: BigNumberInput
  updated_at: Date
  created_by: string | null
  idempotency_key: string | null
  /** Set where we made the record ourselves, for an operation that SIBS has already done. */
  operation_id: string | null
  is_pending: boolean
}

const recordSchema = z.object({
  id: z.string(),
  raw_amount: z.looseObject({ value: z.union([z.string(), z.number()]) }),
  updated_at: z.coerce.date(),
  created_by: z.string().nullish(),
  // Medusa 2.21 has neither of these two.
  idempotency_key: z.string().nullish(),
  status: z.string().nullish(),
  metadata: z.looseObject({ sibs_operation_id: z.string().optional() }).nullish(),
})

export async function listRecords(
  container: MedusaContainer,
  kind: RecordKind,
  paymentId: string
): Promise<MedusaRecord[]> {
  const query = { entity: kind, fields: ["*"], filters: { payment_id: paymentId } }
  const rows = await queryRows(container, query, recordSchema)
  return rows.map(({ id, raw_amount, created_by = null, idempotency_key = null, ...rest }) => ({
    id,
    amount: raw_amount.value,
    updated_at: rest.updated_at,
    created_by,
    idempotency_key,
    // A capture takes no metadata, so there the operation stands as its author.
    operation_id:
      rest.metadata?.sibs_operation_id ?? (created_by?.startsWith("sibsop_") ? created_by : null),
    is_pending: rest.status === "pending",
  }))
}

/** No operation stands behind it, and no workflow can still be bringing it to us. */
export function isAbandoned(record: MedusaRecord, known: readonly OperationRow[]): boolean {
  const isOld = elapsedMs(record.updated_at, new Date()) >= PATIENCE_MS
  return isOld && !known.some(({ record_id }) => record_id === record.id)
}

export type Trace = {
  record: MedusaRecord | null
  /** Medusa finished: the record stands, and the order counts it. */
  isComplete: boolean
}

/** Reads back what Medusa holds for an operation. */
export async function traceOperation(
  container: MedusaContainer,
  { kind, record_id }: OperationRow,
  { payment_id, order_id }: RequestRow
): Promise<Trace> {
  const none = { record: null, isComplete: false }
  if (kind === "cancellation" || !record_id || !payment_id || !order_id) return none

  const record = (await listRecords(container, kind, payment_id)).find(({ id }) => id === record_id)
  const entries = await container
    .resolve(Modules.ORDER)
    .listOrderTransactions({ order_id, reference: kind }, { select: ["id", "reference_id"] })
  // The refund that cancelling an order makes is entered under the payment's id.
  const isCounted = entries.some((entry) => [record_id, payment_id].includes(entry.reference_id))
  return {
    record: record ?? null,
    isComplete: record !== undefined && !record.is_pending && isCounted,
  }
}
