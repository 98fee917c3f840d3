import type { MedusaContainer } from "@medusajs/framework/types"
import { Modules, PaymentEvents } from "@medusajs/framework/utils"
import { capturePaymentWorkflow, refundPaymentWorkflow } from "@medusajs/medusa/core-flows"

import { toEuros } from "../../domain/money"
import { elapsedMs } from "../../domain/time"
import { resolveSibs } from "../../modules/sibs"
import { type Claimed, operationQueue } from "../../modules/sibs/ledger/queue"
import { type OperationRow, operations, type RequestRow } from "../../modules/sibs/ledger/rows"
import { operationsOf } from "../../modules/sibs/ledger/transactions"
import { discardAbandonedChange, discardRecords } from "../../modules/sibs/medusa/discard"
import { findOrder } from "../../modules/sibs/medusa/orders"
import {
  isAbandoned,
  listRecords,
  PATIENCE_MS,
  traceOperation,
} from "../../modules/sibs/medusa/records"
import { occupyPayment } from "../../modules/sibs/operations/occupy-payment"

/**
 * Makes Medusa show what SIBS did, no more and no less. Gives true once reading back shows that it
 * does, and false if it is to be called again.
 */
export async function mirrorInMedusa(
  container: MedusaContainer,
  operation: Claimed<OperationRow>,
  request: RequestRow
): Promise<boolean> {
  const { kind, state, record_id, record_claimed_at } = operation
  const { payment_id, order_id } = request
  if (kind === "cancellation" || !payment_id || !order_id) return true

  const trace = await traceOperation(container, operation, request)
  if (state === "succeeded" ? trace.isComplete : !trace.record) return true

  const isInHand =
    record_id && elapsedMs(record_claimed_at ?? new Date(0), new Date()) < PATIENCE_MS
  if (isInHand) return false

  // Stops here if the lease has run out.
  const { db } = resolveSibs(container)
  await operationQueue.update(db, operation, { outcome_was_late: true })
  const vacate = await occupyPayment(db, request.id)
  if (!vacate) return false
  try {
    await discardRemains(container, operation, { payment_id, order_id })
    if (state === "succeeded") await writeRecord(container, operation, { payment_id, order_id })
  } finally {
    await vacate()
  }
  return false
}

/** Removes what a crash left half written, which would also take the room of the true record. */
async function discardRemains(
  container: MedusaContainer,
  { id, kind, record_id, transaction_id }: OperationRow,
  owner: { payment_id: string; order_id: string }
): Promise<void> {
  const { db } = resolveSibs(container)
  const recordKind = kind === "capture" ? "capture" : "refund"
  const known = await operationsOf(db, transaction_id)
  const ids = (await listRecords(container, recordKind, owner.payment_id))
    .filter(
      (record) =>
        record.id === record_id || record.operation_id === id || isAbandoned(record, known)
    )
    .map((record) => record.id)

  await discardRecords(container, owner, recordKind, ids)
  await discardAbandonedChange(container, owner.order_id)
  if (record_id) {
    await operations(db).where({ transaction_id, record_id }).update({ record_id: null })
  }
}

/** Goes Medusa's own way. The provider sees the operation's id on the record, and sends nothing. */
async function writeRecord(
  container: MedusaContainer,
  operation: OperationRow,
  { payment_id, order_id }: { payment_id: string; order_id: string }
): Promise<void> {
  const amount = toEuros(operation.amount_cents)
  if (operation.kind === "capture") {
    const input = { payment_id, amount, captured_by: operation.id }
    await capturePaymentWorkflow(container).run({ input })
    return
  }

  const metadata = { sibs_operation_id: operation.id }
  const input = { payment_id, amount, metadata, created_by: operation.requested_by ?? undefined }
  if (!(await findOrder(container, order_id))?.is_canceled) {
    await refundPaymentWorkflow(container).run({ input })
    return
  }

  // That workflow ends with a credit line, which a cancelled order refuses.
  await container.resolve(Modules.PAYMENT).refundPayment(input)
  const refunds = await listRecords(container, "refund", payment_id)
  await container.resolve(Modules.ORDER).addOrderTransactions({
    order_id,
    amount: -amount,
    currency_code: "eur",
    reference: "refund",
    reference_id: refunds.find((refund) => refund.operation_id === operation.id)?.id,
  })
  const refunded = { name: PaymentEvents.REFUNDED, data: { id: payment_id } }
  await container.resolve(Modules.EVENT_BUS).emit(refunded)
}
