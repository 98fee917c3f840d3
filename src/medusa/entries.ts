import type { CaptureDTO, MedusaContainer } from "@medusajs/framework/types"
import { generateEntityId, Modules } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"

import type { Order } from "../domain/orders/facts"
import { SECOND } from "../domain/shared/time"
import { BatchGate, batched } from "../utils/batched"

/** Payments that Medusa is writing, whose captures are entered next. */
export const paymentsUnderWay = new BatchGate(SECOND)

const versionsSchema = z.array(z.object({ version: z.number() }))

type NewEntry = { order: Pick<Order, "id" | "version">; capture: CaptureDTO }

/** Gives a capture its order transaction, unless it has one. */
export async function enterCapture(
  container: MedusaContainer,
  { mayBeEntered, ...entry }: NewEntry & { mayBeEntered: boolean }
): Promise<void> {
  const canShare = !mayBeEntered && entry.order.version === 1
  if (canShare && (await tryInBatch(container, entry))) return

  const orders = container.resolve(Modules.ORDER)
  const entries = await orders.listOrderTransactions({ order_id: entry.order.id })
  if (entries.some(({ reference_id }) => reference_id === entry.capture.id)) return
  await add(container, [entry])
}

const tryInBatch = batched(async (container: MedusaContainer, entries: NewEntry[]) => {
  const isAdded = await add(container, entries).catch((error: unknown) => {
    if (entries.length === 1) throw error
    return false
  })
  return entries.map(() => isAdded)
}, paymentsUnderWay)

/**
 * Medusa counts only the transactions that have the version of the first, and an order may have
 * changed just now. Deleting has the same flaw and goes by id, so it undoes such a batch exactly.
 */
async function add(container: MedusaContainer, entries: NewEntry[]): Promise<boolean> {
  const orders = container.resolve(Modules.ORDER)
  const ids = entries.map(() => generateEntityId(undefined, "ordtrx")).sort()
  const added = await orders.addOrderTransactions(
    entries.map(({ order, capture }, index) => ({
      id: ids[index],
      order_id: order.id,
      amount: capture.raw_amount ?? capture.amount,
      currency_code: "eur",
      reference: "capture",
      reference_id: capture.id,
    }))
  )
  const versions = new Set(versionsSchema.parse(added).map(({ version }) => version))
  if (versions.size > 1) await orders.deleteOrderTransactions(ids)
  return versions.size === 1
}
