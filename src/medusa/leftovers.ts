import type { MedusaContainer } from "@medusajs/framework/types"
import { ContainerRegistrationKeys, Modules } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"

import type { TwinSearch } from "../domain/carts/leftovers"
import type { Cart, Leftover } from "../domain/orders/facts"
import { orderNumberOf } from "../domain/shared/order-number"
import { elapsedMs, SECOND } from "../domain/shared/time"
import { readCart } from "./carts"
import { centsSchema, listOf, queryRows } from "./query"

const orderIdSchema = z.object({ order_id: z.string() })

type Links = { ofCart: string[]; ofCollection: string[] }

/** The orders that a cart and its collection are linked to. Medusa writes each link apart from the order. */
export async function readOrderLinks(
  container: MedusaContainer,
  { id, collection }: Pick<Cart, "id" | "collection">
): Promise<Links> {
  const [ofCart, ofCollection] = await Promise.all([
    listLinkedOrders(container, "order_cart", { cart_id: id }),
    listLinkedOrders(container, "order_payment_collection", {
      payment_collection_id: collection?.id ?? "",
    }),
  ])
  return { ofCart, ofCollection }
}

async function listLinkedOrders(
  container: MedusaContainer,
  entity: string,
  filters: Record<string, unknown>
): Promise<string[]> {
  const rows = await queryRows(container, { entity, fields: ["order_id"], filters }, orderIdSchema)
  return rows.map(({ order_id }) => order_id)
}

/** Takes back what an unfinished completion did to its cart, as Medusa's rollback would have. */
export async function reopenCart(container: MedusaContainer, cartId: string): Promise<void> {
  const cart = await readCart(container, cartId)
  if (!cart) return
  const { ofCart, ofCollection } = await readOrderLinks(container, cart)
  const linkTo = (order_id: string): object => ({ [Modules.ORDER]: { order_id } })
  const payment_collection_id = cart.collection?.id ?? ""
  await container.resolve(ContainerRegistrationKeys.LINK).dismiss([
    ...ofCart.map((id) => ({ ...linkTo(id), [Modules.CART]: { cart_id: cart.id } })),
    ...ofCollection.map((id) => ({
      ...linkTo(id),
      [Modules.PAYMENT]: { payment_collection_id },
    })),
  ])
  await container.resolve(Modules.CART).updateCarts([{ id: cart.id, completed_at: null }])
}

export type LeftoverQuery = {
  /** Those that the cart names, and those that are listed already. */
  linkedIds: string[]
  listedIds: string[]
  twins: TwinSearch | null
  /** The cart's real order. */
  exceptId: string | null
}

const orderSchema = z.object({
  id: z.string(),
  display_id: z.number(),
  custom_display_id: z.string().nullish(),
  total: centsSchema,
  created_at: z.coerce.date(),
  payment_collections: listOf(z.object({ id: z.string() })),
})

export async function listLeftovers(
  container: MedusaContainer,
  { linkedIds, listedIds, twins, exceptId }: LeftoverQuery
): Promise<Leftover[]> {
  const twinIds = twins ? await listCartlessOrders(container, twins, exceptId) : []
  const id = [...linkedIds, ...listedIds, ...twinIds]
  if (id.length === 0) return []
  const fields = [
    "id",
    "display_id",
    "custom_display_id",
    "total",
    "created_at",
    "payment_collections.id",
  ]
  const query = { entity: "order", fields, filters: { id, status: "pending" } }

  return (await queryRows(container, query, orderSchema)).flatMap((row) => {
    const is_linked = linkedIds.includes(row.id)
    const isAlike = listedIds.includes(row.id) || row.total === twins?.cents
    // An order for which somebody has asked or recorded money is in use.
    if (!is_linked && !(isAlike && row.payment_collections.length === 0)) return []
    const age_ms = Date.now() - row.created_at.getTime()
    return { id: row.id, display_id: row.display_id, number: orderNumberOf(row), age_ms, is_linked }
  })
}

const rowSchema = z.object({
  id: z.string(),
  created_at: z.coerce.date(),
  updated_at: z.coerce.date(),
})

/** The order's row is written before its links, so a crash between them leaves one that nothing names. */
async function listCartlessOrders(
  container: MedusaContainer,
  { customer_id, oldest_ms, youngest_ms }: TwinSearch,
  exceptId: string | null
): Promise<string[]> {
  // Medusa stamps its rows by the machine's clock.
  const ago = (ms: number): Date => new Date(Date.now() - ms)
  const created_at = { $gte: ago(oldest_ms), $lte: ago(youngest_ms) }
  const filters = { customer_id, created_at, status: "pending", id: { $ne: exceptId ?? "" } }
  const query = { entity: "order", fields: Object.keys(rowSchema.shape), filters }
  // A draft that the merchant made for this buyer was changed when it was converted.
  const ids = (await queryRows(container, query, rowSchema))
    .filter((row) => elapsedMs(row.created_at, row.updated_at) < SECOND)
    .map(({ id }) => id)
  if (ids.length === 0) return []
  const withCart = await listLinkedOrders(container, "order_cart", { order_id: ids })
  return ids.filter((id) => !withCart.includes(id))
}
