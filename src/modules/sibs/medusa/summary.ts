import type { BigNumberInput, MedusaContainer } from "@medusajs/framework/types"
import { BigNumber, MathBN } from "@medusajs/framework/utils"

import { toCents } from "../../../domain/money"
import { orderModule } from "./order-module"

/**
 * Medusa adds an order transaction to the summary that it has just read. One that is written while
 * a cancellation or a refund makes a new version of the order is missing from that version.
 */
export async function recountSummary(container: MedusaContainer, orderId: string): Promise<void> {
  const orders = orderModule(container)
  const { version } = await orders.retrieveOrder(orderId, { select: ["version"] })
  const [summary] = await orders.listOrderSummaries({ order_id: orderId, version })
  if (!summary) return

  const amounts = (await orders.listOrderTransactions({ order_id: orderId })).map(
    ({ amount }) => amount
  )
  const paid = MathBN.sum(0, ...amounts.filter((amount) => MathBN.gt(amount, 0)))
  const total = MathBN.sum(0, ...amounts)
  const refunded = MathBN.sub(paid, total)
  const { totals } = summary
  const isRight =
    toCents(totals.paid_total) === toCents(paid) &&
    toCents(totals.refunded_total) === toCents(refunded)
  if (isRight) return

  const owed = MathBN.add(totals.pending_difference, totals.transaction_total)
  const recounted = {
    ...totals,
    ...withRaw("paid_total", paid),
    ...withRaw("refunded_total", refunded),
    ...withRaw("transaction_total", total),
    ...withRaw("pending_difference", MathBN.sub(owed, total)),
  }
  await orders.updateOrderSummaries({ id: summary.id, totals: recounted })
}

function withRaw(name: string, amount: BigNumberInput): Record<string, unknown> {
  const { numeric, raw } = new BigNumber(amount)
  return { [name]: numeric, [`raw_${name}`]: raw }
}
