import type { MedusaContainer } from "@medusajs/framework/types"
import {
  ChangeActionType,
  MathBN,
  Modules,
  PaymentCollectionStatus,
} from "@medusajs/framework/utils"

import type { Entry, MedusaRecord } from "../domain/orders/facts"
import { toCents, toEuros } from "../domain/shared/money"
import type { Operation } from "../domain/shared/records"

/** The provider sees the operation's id on the record, and sends nothing. */
export async function writeRecord(
  container: MedusaContainer,
  payment_id: string,
  operation: Operation,
  like: MedusaRecord | null
): Promise<void> {
  const payments = container.resolve(Modules.PAYMENT)
  const amount = toEuros(operation.amount_cents)
  if (operation.kind === "capture") {
    await payments.capturePayment({ payment_id, amount, captured_by: operation.id })
    return
  }
  await payments.refundPayment({
    payment_id,
    amount,
    created_by: operation.requested_by ?? undefined,
    refund_reason_id: like?.remarks.refund_reason_id,
    note: operation.note ?? undefined,
    metadata: { ...like?.remarks.metadata, sibs_operation_id: operation.id },
  })
}

/** Gives the order what a record lacks. The transaction comes last, since it shows that all is done. */
export async function enterRecord(
  container: MedusaContainer,
  orderId: string,
  { id, kind, amount, payment_id }: MedusaRecord,
  creditCents: number
): Promise<void> {
  await recount(container, payment_id)
  if (creditCents > 0) await addCreditLine(container, orderId, id, creditCents)
  await container.resolve(Modules.ORDER).addOrderTransactions({
    order_id: orderId,
    amount: MathBN.mult(amount, kind === "refund" ? -1 : 1).toString(),
    currency_code: "eur",
    reference: kind,
    reference_id: id,
  })
}

/** The steps of Medusa's refund workflow, which exports none for this alone. */
async function addCreditLine(
  container: MedusaContainer,
  order_id: string,
  refundId: string,
  cents: number
): Promise<void> {
  const orders = container.resolve(Modules.ORDER)
  const { id, version } = await orders.createOrderChange({
    order_id,
    change_type: "credit_line",
    metadata: { sibs_refund_id: refundId },
  })
  await orders.addOrderAction({
    order_id,
    order_change_id: id,
    version,
    action: ChangeActionType.CREDIT_LINE_ADD,
    reference: "refund",
    reference_id: refundId,
    amount: toEuros(cents),
  })
  await orders.confirmOrderChange(id)
}

export async function discardRecord(
  container: MedusaContainer,
  { id, kind, payment_id }: MedusaRecord
): Promise<void> {
  const payments = container.resolve(Modules.PAYMENT)
  await (kind === "refund" ? payments.deleteRefunds([id]) : payments.deleteCaptures([id]))
  await recount(container, payment_id)
}

/** Medusa deletes no payment, so this one is left cancelled and empty. SIBS is not called. */
export async function voidPayment(container: MedusaContainer, id: string): Promise<void> {
  const payments = container.resolve(Modules.PAYMENT)
  const captures = await payments.listCaptures({ payment_id: id })
  await payments.deleteCaptures(captures.map((capture) => capture.id))
  await recount(container, id)
  const voided = { id, canceled_at: new Date() }
  await payments.updatePayment(voided)
}

export async function removeEntry(container: MedusaContainer, { id }: Entry): Promise<void> {
  await container.resolve(Modules.ORDER).deleteOrderTransactions([id])
}

export async function offsetEntry(
  container: MedusaContainer,
  orderId: string,
  entry: Entry
): Promise<void> {
  await container.resolve(Modules.ORDER).addOrderTransactions({
    order_id: orderId,
    amount: -toEuros(entry.amount_cents),
    currency_code: "eur",
    reference: "correction",
    reference_id: entry.reference_id ?? undefined,
  })
}

export async function cancelChange(container: MedusaContainer, id: string): Promise<void> {
  await container.resolve(Modules.ORDER).cancelOrderChange(id)
}

export async function reopenPayment(container: MedusaContainer, id: string): Promise<void> {
  const reopened = { id, canceled_at: null }
  await container.resolve(Modules.PAYMENT).updatePayment(reopened)
}

/** Medusa works these out at the end of a capture or refund, which this one never reached. */
async function recount(container: MedusaContainer, paymentId: string): Promise<void> {
  const service = container.resolve(Modules.PAYMENT)
  const { payment_collection_id: id } = await service.retrievePayment(paymentId)
  const {
    payments = [],
    amount,
    status,
  } = await service.retrievePaymentCollection(id, {
    relations: ["payments.captures", "payments.refunds"],
  })
  const totalOf = (records: "captures" | "refunds", of = payments): number =>
    MathBN.sum(
      0,
      ...of.flatMap((payment) => (payment[records] ?? []).map((record) => record.amount))
    ).toNumber()

  for (const payment of payments.filter((one) => one.id === paymentId)) {
    const isCaptured = toCents(totalOf("captures", [payment])) >= toCents(payment.amount)
    const change = { id: paymentId, captured_at: isCaptured ? new Date() : null }
    if (isCaptured !== Boolean(payment.captured_at)) await service.updatePayment(change)
  }

  const captured_amount = totalOf("captures")
  const isComplete = toCents(captured_amount) >= toCents(amount)
  const totals = {
    captured_amount,
    refunded_amount: totalOf("refunds"),
    ...(status === "completed" &&
      !isComplete && { status: PaymentCollectionStatus.AUTHORIZED, completed_at: null }),
    ...(status === "authorized" && isComplete && { status: PaymentCollectionStatus.COMPLETED }),
  }
  await service.updatePaymentCollections(id, totals)
}
