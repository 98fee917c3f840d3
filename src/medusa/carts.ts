import type { MedusaContainer } from "@medusajs/framework/types"
import { ContainerRegistrationKeys, MedusaError } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"
import { completeCartWorkflow, confirmVariantInventoryWorkflow } from "@medusajs/medusa/core-flows"

import type { Cart } from "../domain/orders/facts"
import { messageOf } from "../domain/shared/text"
import type { SibsCartObstacle } from "../domain/shopper/payment"
import { collectionFields, collectionSchema, toCollection } from "./order-rows"
import { centsSchema, listOf, queryRows } from "./query"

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

const contentsSchema = z.object({
  email: z.string().nullish(),
  sales_channel_id: z.string().nullish(),
  items: listOf(
    z.object({
      variant_id: z.string().nullish(),
      quantity: z.coerce.number(),
      requires_shipping: z.boolean(),
      product: z.object({ shipping_profile: z.object({ id: z.string() }).nullish() }).nullish(),
    })
  ),
  shipping_methods: listOf(z.object({ shipping_option_id: z.string().nullish() })),
})
type Contents = z.infer<typeof contentsSchema>

/** What would stop the cart from being completed now, as far as can be told without trying. */
export async function findCartObstacle(
  container: MedusaContainer,
  id: string
): Promise<SibsCartObstacle | null> {
  const itemFields = ["variant_id", "quantity", "requires_shipping", "product.shipping_profile.id"]
  const fields = [
    "email",
    "sales_channel_id",
    "shipping_methods.shipping_option_id",
    ...itemFields.map((field) => `items.${field}`),
  ]
  const [cart] = await queryRows(
    container,
    { entity: "cart", fields, filters: { id } },
    contentsSchema
  )
  const incomplete = (message: string): SibsCartObstacle => ({ code: "cart_incomplete", message })

  if (!cart?.items.length) return incomplete("The cart is empty.")
  if (!cart.email) return incomplete("The cart has no e-mail address.")
  if (!(await canBeShipped(container, cart))) {
    return incomplete("The cart has no shipping method for all of its items.")
  }
  if (await isInStock(container, cart)) return null
  return { code: "out_of_stock", message: "Something in the cart is no longer in stock." }
}

async function canBeShipped(
  container: MedusaContainer,
  { items, shipping_methods }: Contents
): Promise<boolean> {
  const id = shipping_methods.flatMap(({ shipping_option_id }) => shipping_option_id ?? [])
  const query = { entity: "shipping_option", fields: ["shipping_profile_id"], filters: { id } }
  const options = await queryRows(
    container,
    query,
    z.object({ shipping_profile_id: z.string().nullable() })
  )
  return items.every(
    ({ requires_shipping, product }) =>
      !requires_shipping ||
      options.some((option) => option.shipping_profile_id === product?.shipping_profile?.id)
  )
}

const LEVELS = "inventory_items.inventory.location_levels"
const STOCK_FIELDS = [
  ...["id", "manage_inventory", "allow_backorder"],
  ...["inventory_items.inventory_item_id", "inventory_items.required_quantity"],
  ...["stocked_quantity", "reserved_quantity", "raw_stocked_quantity", "raw_reserved_quantity"].map(
    (field) => `${LEVELS}.${field}`
  ),
  ...["location_id", "stock_locations.id", "stock_locations.sales_channels.id"].map(
    (field) => `${LEVELS}.${field}`
  ),
]

async function isInStock(container: MedusaContainer, cart: Contents): Promise<boolean> {
  const items = cart.items.flatMap(({ variant_id, quantity }) =>
    variant_id ? { variant_id, quantity } : []
  )
  const query = {
    entity: "variant",
    fields: STOCK_FIELDS,
    filters: { id: items.map((item) => item.variant_id) },
  }
  // From one part of Medusa to another, so there is nothing for us to parse.
  const { data: variants } = await container.resolve(ContainerRegistrationKeys.QUERY).graph(query)
  const input = { sales_channel_id: cart.sales_channel_id ?? "", variants, items }
  try {
    await confirmVariantInventoryWorkflow(container).run({ input })
    return true
  } catch (error) {
    if (MedusaError.isMedusaError(error) || /inventory|stock location/i.test(messageOf(error))) {
      return false
    }
    throw error
  }
}
