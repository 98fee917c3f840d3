import type { MedusaContainer } from "@medusajs/framework/types"
import { MedusaWorkflow } from "@medusajs/framework/workflows-sdk"
import { z } from "@medusajs/framework/zod"
import { completeCartWorkflow } from "@medusajs/medusa/core-flows"

import type { Cart } from "../domain/orders/facts"
import { collectionFields, collectionSchema, toCollection } from "./order-rows"
import { centsSchema, queryRows } from "./query"

const cartSchema = z.object({
  id: z.string(),
  total: centsSchema,
  currency_code: z.string(),
  completed_at: z.unknown(),
  order: z.object({ id: z.string() }).nullish(),
  payment_collection: collectionSchema.nullish(),
})

export async function readCart(
  container: MedusaContainer,
  id: string
): Promise<(Cart & { order_id: string | null; is_completed: boolean }) | null> {
  const ofCollection = collectionFields("payment_collection", { withRecords: true })
  const fields = ["id", "total", "currency_code", "completed_at", "order.id", ...ofCollection]
  const [cart] = await queryRows(container, { entity: "cart", fields, filters: { id } }, cartSchema)
  if (!cart) return null
  return {
    id,
    total_cents: cart.total,
    currency_code: cart.currency_code,
    collection: cart.payment_collection ? toCollection(cart.payment_collection, null) : null,
    order_id: cart.order?.id ?? null,
    is_completed: Boolean(cart.completed_at),
  }
}

/** Takes the cart's lock itself. For a cart that has its order, it does nothing. */
export async function completeCart(
  container: MedusaContainer,
  id: string,
  workflowId: string | null
): Promise<void> {
  await completionWorkflow(workflowId)(container).run({ input: { id } })
}

export function refuseUnknownWorkflow(_container: MedusaContainer, id: string | null): void {
  completionWorkflow(id)
}

type Completion = typeof completeCartWorkflow

function completionWorkflow(id: string | null): Completion {
  const registry = MedusaWorkflow as { getWorkflow(id: string): Completion | undefined }
  const workflow = id ? registry.getWorkflow(id) : completeCartWorkflow
  if (workflow) return workflow
  throw new Error(`The option completeCartWorkflow is "${id}", but no workflow has that id.`)
}
