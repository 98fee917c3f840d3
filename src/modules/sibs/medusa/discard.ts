import type { MedusaContainer } from "@medusajs/framework/types"
import {
  MathBN,
  Modules,
  OrderChangeStatus,
  PaymentCollectionStatus,
} from "@medusajs/framework/utils"

import { toCents } from "../../../domain/money"
import { elapsedMs } from "../../../domain/time"
import { orderModule } from "./order-module"
import { PATIENCE_MS, type RecordKind } from "./records"

/**
 * A refund or a cancellation ends with a credit line, in an order change that is opened and then
 * confirmed. One that a crash left open would block every later change of the order.
 */
export async function discardAbandonedChange(
  container: MedusaContainer,
  orderId: string
): Promise<void> {
  const orders = orderModule(container)
  const open = await orders.listOrderChanges({
    order_id: orderId,
    status: OrderChangeStatus.PENDING,
  })
  for (const { id, change_type, created_at } of open) {
    const isOld = elapsedMs(new Date(created_at), new Date()) >= PATIENCE_MS
    if (isOld && String(change_type) === "credit_line") await orders.cancelOrderChange(id)
  }
}

/** Takes order transactions off an order, and off its summary. */
export async function discardEntries(
  container: MedusaContainer,
  orderId: string,
  ids: string[]
): Promise<void> {
  if (ids.length === 0) return
  const orders = orderModule(container)
  // Medusa corrects only the summary of an entry's own version, and each refund makes a new one.
  const { version } = await orders.retrieveOrder(orderId, { select: ["version"] })
  await orders.updateOrderTransactions(ids.map((id) => ({ id, version })))
  await orders.deleteOrderTransactions(ids)
}

/** Takes captures or refunds off a payment, with their order transactions. */
export async function discardRecords(
  container: MedusaContainer,
  { payment_id, order_id }: { payment_id: string; order_id: string },
  kind: RecordKind,
  ids: string[]
): Promise<void> {
  if (ids.length === 0) return
  const entries = await container
    .resolve(Modules.ORDER)
    .listOrderTransactions({ order_id, reference_id: ids }, { select: ["id"] })
  const entryIds = entries.map((entry) => entry.id)
  await discardEntries(container, order_id, entryIds)

  const payments = container.resolve(Modules.PAYMENT)
  if (kind === "refund") {
    await payments.deleteRefunds(ids)
  } else {
    // While this is set, Medusa takes the payment for captured and writes no new capture.
    const reopened = { id: payment_id, captured_at: null }
    await payments.updatePayment(reopened)
    await payments.deleteCaptures(ids)
  }
  await recountCollection(container, payment_id)
}

/** An order's payment status is read from these totals, and a deletion leaves them as they were. */
async function recountCollection(container: MedusaContainer, paymentId: string): Promise<void> {
  const service = container.resolve(Modules.PAYMENT)
  const { payment_collection_id: id } = await service.retrievePayment(paymentId)
  const collection = await service.retrievePaymentCollection(id, {
    relations: ["payments.captures", "payments.refunds"],
  })
  const totalOf = (records: "captures" | "refunds"): number => {
    const amounts = (collection.payments ?? []).flatMap((payment) =>
      (payment[records] ?? []).map(({ amount }) => amount)
    )
    return MathBN.sum(0, ...amounts).toNumber()
  }

  const captured_amount = totalOf("captures")
  const isReopened =
    collection.status === "completed" && toCents(captured_amount) < toCents(collection.amount)
  const totals = {
    captured_amount,
    refunded_amount: totalOf("refunds"),
    ...(isReopened && { status: PaymentCollectionStatus.AUTHORIZED, completed_at: null }),
  }
  await service.updatePaymentCollections(id, totals)
}
