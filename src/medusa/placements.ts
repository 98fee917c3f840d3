import type { MedusaContainer } from "@medusajs/framework/types"
import { z } from "@medusajs/framework/zod"

import { centsSchema, queryRows } from "./query"

/** Where a payment session stands. */
export type Placement = {
  payment_collection_id: string
  cart_id: string | null
  order_id: string | null
  session_cents: number
  collection_cents: number
}

const sessionSchema = z.object({
  amount: centsSchema,
  payment_collection: z.object({ id: z.string(), amount: centsSchema }),
})

/** Null once Medusa has deleted the session. */
export async function findPlacement(
  container: MedusaContainer,
  sessionId: string
): Promise<Placement | null> {
  const fields = ["amount", "payment_collection.id", "payment_collection.amount"]
  const query = { entity: "payment_session", fields, filters: { id: sessionId } }
  const [session] = await queryRows(container, query, sessionSchema)
  if (!session) return null

  const { id, amount } = session.payment_collection
  const [cart_id, order_id] = await Promise.all([
    ownerOf(container, "cart", id),
    ownerOf(container, "order", id),
  ])
  return {
    payment_collection_id: id,
    cart_id,
    order_id,
    session_cents: session.amount,
    collection_cents: amount,
  }
}

export async function findOrderOfPayment(
  container: MedusaContainer,
  paymentId: string
): Promise<string | null> {
  const query = { entity: "payment", fields: ["payment_collection_id"], filters: { id: paymentId } }
  const [payment] = await queryRows(
    container,
    query,
    z.object({ payment_collection_id: z.string() })
  )
  return payment ? ownerOf(container, "order", payment.payment_collection_id) : null
}

export async function findCartOfOrder(
  container: MedusaContainer,
  orderId: string
): Promise<string | null> {
  const link = { entity: "order_cart", fields: ["cart_id"], filters: { order_id: orderId } }
  const [row] = await queryRows(container, link, z.object({ cart_id: z.string() }))
  return row?.cart_id ?? null
}

async function ownerOf(
  container: MedusaContainer,
  owner: "cart" | "order",
  collectionId: string
): Promise<string | null> {
  const field = `${owner}_id`
  const filters = { payment_collection_id: collectionId }
  const link = { entity: `${owner}_payment_collection`, fields: [field], filters }
  const [row] = await queryRows(container, link, z.object({ [field]: z.string() }))
  return row?.[field] ?? null
}
