import type { MedusaContainer } from "@medusajs/framework/types"
import { Modules, PaymentEvents } from "@medusajs/framework/utils"
import { capturePaymentWorkflow, refundPaymentWorkflow } from "@medusajs/medusa/core-flows"

import { toEuros } from "../../domain/money"
import { elapsedMs, SECOND } from "../../domain/time"
import { resolveSibs } from "../../modules/sibs"
import { type Claimed, operationQueue } from "../../modules/sibs/ledger/queue"
import { type OperationRow, operations, type RequestRow } from "../../modules/sibs/ledger/rows"
import { findOrder } from "../../modules/sibs/medusa/orders"
import { listRecords, type Trace, traceOperation } from "../../modules/sibs/medusa/records"

/** How long Medusa's own workflow is given to finish a record before we take it to have crashed. */
const PATIENCE_MS = 40 * SECOND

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
  await operationQueue.update(resolveSibs(container).db, operation, { outcome_was_late: true })
  await discardRecords(container, operation, payment_id, trace)
  if (state === "succeeded") await writeRecord(container, operation, { payment_id, order_id })
  return false
}

/** Removes what a crash left half written. */
async function discardRecords(
  container: MedusaContainer,
  { id, kind, record_id, transaction_id }: OperationRow,
  paymentId: string,
  trace: Trace
): Promise<void> {
  const recordKind = kind === "capture" ? "capture" : "refund"
  const ids = (await listRecords(container, recordKind, paymentId))
    .filter((record) => record.id === record_id || record.operation_id === id)
    .map((record) => record.id)

  if (trace.orderTransactionIds.length > 0) {
    await container.resolve(Modules.ORDER).deleteOrderTransactions(trace.orderTransactionIds)
  }
  const payments = container.resolve(Modules.PAYMENT)
  if (ids.length > 0 && kind === "refund") await payments.deleteRefunds(ids)
  if (ids.length > 0 && kind === "capture") {
    await payments.deleteCaptures(ids)
    // While this is set, Medusa takes the payment for captured and writes no new capture.
    const reopened = { id: paymentId, captured_at: null }
    await payments.updatePayment(reopened)
  }

  if (!record_id) return
  const { db } = resolveSibs(container)
  await operations(db).where({ transaction_id, record_id }).update({ record_id: null })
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
