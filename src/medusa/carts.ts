import type { MedusaContainer } from "@medusajs/framework/types"
import { z } from "@medusajs/framework/zod"
import { completeCartWorkflow } from "@medusajs/medusa/core-flows"

import type { Cart } from "../domain/orders/facts"
import { collectionFields, collectionSchema, toCollection } from "./order-rows"
import { centsSchema, queryRows } from "./query"

const cartSchema = z.object({
  id: z.string(),
  total: centsSchema,
  currency_code: z.string(),
  order: z.object({ id: z.string() }).nullish(),
  payment_collection: collectionSchema.nullish(),
})

export async function readCart(
  container: MedusaContainer,
  id: string
): Promise<(Cart & { order_id: string | null; currency_code: string }) | null> {
  const ofCollection = collectionFields("payment_collection", { withRecords: true })
  const fields = ["id", "total", "currency_code", "order.id", ...ofCollection]
  const [cart] = await queryRows(container, { entity: "cart", fields, filters: { id } }, cartSchema)
  if (!cart) return null
  const collection = cart.payment_collection ? toCollection(cart.payment_collection, null) : null
  const { total: total_cents, currency_code, order } = cart
  return { id, total_cents, currency_code, collection, order_id: order?.id ?? null }
}

/** Takes the cart's lock itself. For a cart that has its order, it does nothing. */
export async function completeCart(container: MedusaContainer, id: string): Promise<void> {
  await completeCartWorkflow(container).run({ input: { id } })
}
