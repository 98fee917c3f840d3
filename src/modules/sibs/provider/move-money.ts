import type {
  MedusaContainer,
  PaymentProviderInput,
  PaymentProviderOutput,
} from "@medusajs/framework/types"

import { formatCents, isWholeCents, sumCents, toCents } from "../../../domain/money"
import { availableParts } from "../../../domain/operations"
import { isOnOrder, requestByToken, triesOf } from "../ledger/requests"
import { type Db, type OperationRow, operations, type RequestRow } from "../ledger/rows"
import { operationsOf } from "../ledger/transactions"
import { listRecords, type MedusaRecord, type RecordKind, traceOperation } from "../medusa/records"
import { performOperation } from "../operations/send-operation"
import { notAllowed } from "../refusals"
import { resolveSibs } from "../resolve"

/** Has SIBS capture or refund exactly what Medusa is recording, or throws, and Medusa drops it. */
export async function moveMoney(
  container: MedusaContainer,
  kind: RecordKind,
  { data, context }: PaymentProviderInput
): Promise<PaymentProviderOutput> {
  const sibs = resolveSibs(container)
  const request = await requestByToken(sibs.db, data?.sibs_token)
  const transaction = (await triesOf(sibs.db, request.id)).find(isOnOrder)
  if (!transaction || !request.payment_id) {
    throw notAllowed("This payment is still being put on the order. Try again in a moment.")
  }

  // Medusa passes no amount for a capture, but it has stored its record before it calls us.
  const key = context?.idempotency_key
  const record = (await listRecords(container, kind, request.payment_id)).find(
    ({ id, idempotency_key }) => id === key || idempotency_key === key
  )
  if (!record) {
    throw notAllowed(`Medusa has no record of this ${kind}, so nothing was sent to SIBS.`)
  }

  const known = await operationsOf(sibs.db, transaction.id)
  if (record.operation_id) {
    await bindRecord(sibs.db, record, known)
    return { data }
  }

  const cents = exactCents(record, sumCents(availableParts(kind, transaction, known)))
  const wish = {
    transactionId: transaction.id,
    kind,
    cents,
    requestedBy: record.created_by,
    recordId: record.id,
  }
  await performOperation(sibs, wish, await idsRecordedInMedusa(container, request, known))
  return { data }
}

/** The record is our own, for what SIBS has done already. So nothing may be sent. */
async function bindRecord(db: Db, record: MedusaRecord, known: OperationRow[]): Promise<void> {
  const operation = known.find(({ id }) => id === record.operation_id)
  const bound = await operations(db)
    .where({ id: operation?.id ?? "", state: "succeeded", amount_cents: toCents(record.amount) })
    .whereNull("record_id")
    .update({ record_id: record.id, record_claimed_at: new Date() })
  if (bound === 0) throw notAllowed("This operation is recorded already.")
}

/** A fraction of a cent can only be the rest of a total with tax, which was charged rounded. */
function exactCents({ amount }: MedusaRecord, availableCents: number): number {
  const cents = toCents(amount)
  if (isWholeCents(amount) || cents >= availableCents) return cents
  throw notAllowed(`SIBS moves whole cents only. Use ${formatCents(cents)}, or all that is left.`)
}

/** Earlier operations that Medusa has in full, though our workers have yet to read that back. */
async function idsRecordedInMedusa(
  container: MedusaContainer,
  request: RequestRow,
  known: OperationRow[]
): Promise<string[]> {
  const ids: string[] = []
  for (const operation of known) {
    if (operation.state !== "succeeded" || operation.finished_at || operation.outcome_was_late) {
      continue
    }
    if ((await traceOperation(container, operation, request)).isComplete) ids.push(operation.id)
  }
  return ids
}
