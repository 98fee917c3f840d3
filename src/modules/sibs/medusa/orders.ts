import type { MedusaContainer } from "@medusajs/framework/types"
import { Modules } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"

import { batched } from "./batched"
import { centsSchema, queryRows } from "./query"

export type Placement = {
  payment_collection_id: string
  cart_id: string | null
  order_id: string | null
  session_cents: number
  collection_cents: number
}

const placementSchema = z.object({
  amount: centsSchema,
  payment_collection: z.object({ id: z.string(), amount: centsSchema }),
})

/** Where a payment session stands. Null once Medusa has deleted it. */
export async function findPlacement(
  container: MedusaContainer,
  sessionId: string
): Promise<Placement | null> {
  const fields = ["amount", "payment_collection.id", "payment_collection.amount"]
  const query = { entity: "payment_session", fields, filters: { id: sessionId } }
  const [session] = await queryRows(container, query, placementSchema)
  if (!session) return null

  const { id, amount } = session.payment_collection
  const linkedId = async (owner: "cart" | "order"): Promise<string | null> => {
    const field = `${owner}_id`
    const filters = { payment_collection_id: id }
    const link = { entity: `${owner}_payment_collection`, fields: [field], filters }
    const [row] = await queryRows(container, link, z.object({ [field]: z.string() }))
    return row?.[field] ?? null
  }
  const [cart_id, order_id] = await Promise.all([linkedId("cart"), linkedId("order")])
  return {
    payment_collection_id: id,
    cart_id,
    order_id,
    session_cents: session.amount,
    collection_cents: amount,
  }
}

export type Order = {
  id: string
  display_id: number
  is_canceled: boolean
  region_id: string | null
}

const readOrder = batched(
  (container, id) =>
    container
      .resolve(Modules.ORDER)
      .listOrders({ id }, { select: ["id", "display_id", "status", "region_id"] }),
  (order) => order.id
)

export async function findOrder(container: MedusaContainer, id: string): Promise<Order | null> {
  const [order] = await readOrder(container, id)
  if (!order) return null
  const { display_id, status, region_id = null } = order
  return { id, display_id, is_canceled: status === "canceled", region_id }
}

const standingSchema = z.object({
  status: z.string(),
  currency_code: z.string(),
  summary: z.object({ pending_difference: centsSchema }),
  fulfillments: z.array(z.object({ canceled_at: z.unknown() }).nullable()).default([]),
  payment_collections: z
    .array(
      z
        .object({
          payments: z.array(z.object({ provider_id: z.string(), canceled_at: z.unknown() })),
        })
        .nullable()
    )
    .default([]),
})

export type Standing = {
  status: string
  currency_code: string
  outstanding_cents: number
  is_fulfilled: boolean
  /** The provider of each payment that has not been cancelled. */
  payment_providers: string[]
}

/** All that bears on whether an order is still unpaid. Slow, so not for every settlement. */
export async function findStanding(
  container: MedusaContainer,
  orderId: string
): Promise<Standing | null> {
  const fields = [
    "status",
    "currency_code",
    "total",
    "summary",
    "fulfillments.canceled_at",
    "payment_collections.payments.provider_id",
    "payment_collections.payments.canceled_at",
  ]
  const query = { entity: "order", fields, filters: { id: orderId } }
  const [order] = await queryRows(container, query, standingSchema)
  if (!order) return null
  return {
    status: order.status,
    currency_code: order.currency_code,
    outstanding_cents: order.summary.pending_difference,
    is_fulfilled: order.fulfillments.some((fulfillment) => fulfillment && !fulfillment.canceled_at),
    payment_providers: order.payment_collections
      .flatMap((collection) => collection?.payments ?? [])
      .filter((payment) => !payment.canceled_at)
      .map((payment) => payment.provider_id),
  }
}
