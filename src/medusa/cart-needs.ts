// What Medusa's completion checks and uses up, read without trying it. A trial would spend an order
// number, and its rollback can break. Tests compare the answers for codes with a real completion's.
import type { MedusaContainer } from "@medusajs/framework/types"
import { z } from "@medusajs/framework/zod"

import { type CartContents, contentsSchema } from "../domain/carts/contents"
import { type Need, obstacle, type SibsCartObstacle } from "../domain/carts/obstacles"
import { toCents } from "../domain/shared/money"
import { centsSchema, listOf, queryRows } from "./query"
import { listCreditNeeds } from "./store-credit"
import { validateSibsCartWorkflow } from "./validate-cart"

const LEVELS = "items.variant.inventory_items.inventory.location_levels"
const FIELDS = [
  ...["id", "email", "customer_id", "completed_at", "shipping_address.country_code"],
  ...["items.title", "items.quantity", "items.requires_shipping", "items.variant_id"],
  ...["id", "manage_inventory", "allow_backorder", "product.shipping_profile.id"].map(
    (field) => `items.variant.${field}`
  ),
  "items.variant.inventory_items.inventory_item_id",
  "items.variant.inventory_items.required_quantity",
  ...["location_id", "stocked_quantity", "reserved_quantity"].map((field) => `${LEVELS}.${field}`),
  `${LEVELS}.stock_locations.sales_channels.id`,
  ...["sales_channel_id", "shipping_methods.shipping_option_id"],
  ...["items.adjustments.*", "shipping_methods.adjustments.*", "credit_lines.*"],
]

const text = z.string().nullish()
const date = z.coerce.date().nullish()
const count = z.coerce.number()
const adjustments = listOf(z.object({ promotion_id: text, code: text, amount: centsSchema }))
const location = z.object({ sales_channels: listOf(z.object({ id: z.string() })) })
const levels = listOf(
  z.object({ stock_locations: listOf(location), stocked_quantity: count, reserved_quantity: count })
)
const variantSchema = z.object({
  manage_inventory: z.boolean(),
  allow_backorder: z.boolean(),
  product: z.object({ shipping_profile: z.object({ id: z.string() }).nullish() }).nullish(),
  inventory_items: listOf(
    z.object({
      inventory_item_id: z.string(),
      required_quantity: count,
      inventory: z.object({ location_levels: levels }).nullish(),
    })
  ),
})
const cartSchema = z.object({
  id: z.string(),
  email: text,
  customer_id: text,
  completed_at: z.unknown(),
  shipping_address: z.object({ country_code: text }).nullish(),
  sales_channel_id: text,
  items: listOf(
    z.object({
      title: z.string(),
      quantity: count,
      requires_shipping: z.boolean(),
      variant_id: text,
      variant: variantSchema.nullish(),
      adjustments,
    })
  ),
  shipping_methods: listOf(z.object({ shipping_option_id: text, adjustments })),
  credit_lines: listOf(z.object({ amount: centsSchema, reference: text, reference_id: text })),
})
type CartRow = z.infer<typeof cartSchema>

/** `flaw` is what is wrong with the cart itself. `needs` are to be compared with what is left. */
export type CartNeeds = { flaw: SibsCartObstacle | null; needs: Need[] }

export async function readCartNeeds(container: MedusaContainer, id: string): Promise<CartNeeds> {
  const query = { entity: "cart", fields: FIELDS, filters: { id } }
  const [cart] = await queryRows(container, query, cartSchema)
  return needsOf(container, cart)
}

export type ValidCart = CartNeeds & { contents: CartContents; total_cents: number }

/** Also runs the store's own rules, and throws what they throw. All comes from one reading. */
export async function validateCart(container: MedusaContainer, id: string): Promise<ValidCart> {
  const { result: cart } = await validateSibsCartWorkflow(container).run({ input: { id } })
  return {
    ...(await needsOf(container, cartSchema.parse(cart))),
    contents: contentsSchema.parse(cart),
    total_cents: z.object({ total: centsSchema }).parse(cart).total,
  }
}

async function needsOf(container: MedusaContainer, cart?: CartRow): Promise<CartNeeds> {
  if (!cart || cart.completed_at) return { flaw: obstacle("cart_changed"), needs: [] }

  const [flaw, promotions, credit] = await Promise.all([
    findFlaw(container, cart),
    listPromotionNeeds(container, cart),
    listCreditNeeds(container, cart.id, cart.credit_lines),
  ])
  return { flaw, needs: [...listStockNeeds(cart), ...promotions, ...credit] }
}

async function findFlaw(
  container: MedusaContainer,
  cart: CartRow
): Promise<SibsCartObstacle | null> {
  const { items, email, shipping_address, shipping_methods } = cart
  const deleted = items.find(({ variant_id, variant }) => variant_id && !variant?.product)
  if (deleted) return obstacle("item_unavailable", deleted.title)

  const id = shipping_methods.flatMap(({ shipping_option_id }) => shipping_option_id ?? [])
  const query = { entity: "shipping_option", fields: ["shipping_profile_id"], filters: { id } }
  const options = await queryRows(container, query, z.object({ shipping_profile_id: text }))
  const canBeShipped = items.every(
    ({ requires_shipping, variant }) =>
      !requires_shipping ||
      options.some((one) => one.shipping_profile_id === variant?.product?.shipping_profile?.id)
  )
  const lacksCountry = shipping_address && !shipping_address.country_code
  return items.length > 0 && email && canBeShipped && !lacksCountry
    ? null
    : obstacle("cart_incomplete")
}

function listStockNeeds({ items, sales_channel_id }: CartRow): Need[] {
  const servesCart = ({ sales_channels }: z.infer<typeof location>): boolean =>
    !sales_channel_id || sales_channels.some(({ id }) => id === sales_channel_id)
  return items.flatMap(({ title: name, quantity, variant, variant_id }): Need[] => {
    if (!variant?.manage_inventory || variant.allow_backorder) return []
    if (variant.inventory_items.length === 0) {
      return [{ kind: "stock", key: variant_id ?? "", name, wanted: quantity, left: 0 }]
    }
    return variant.inventory_items.map(
      ({ inventory_item_id: key, required_quantity, inventory }) => {
        const wanted = quantity * required_quantity
        const free = (inventory?.location_levels ?? [])
          .filter(({ stock_locations }) => stock_locations.some(servesCart))
          .map((level) => Math.max(0, level.stocked_quantity - level.reserved_quantity))
        // Medusa reserves all of a line at one location.
        const left = free.some((units) => units >= wanted) ? free.reduce((a, b) => a + b) : 0
        return { kind: "stock", key, name, wanted, left }
      }
    )
  })
}

const budgetSchema = z.object({
  id: z.string(),
  type: z.string(),
  limit: count.nullish(),
  used: count.nullish(),
  attribute: text,
  usages: listOf(z.object({ attribute_value: z.string(), used: count })),
})
const promotionSchema = z.object({
  id: z.string(),
  limit: count.nullish(),
  used: count.nullish(),
  campaign: z.object({ starts_at: date, ends_at: date, budget: budgetSchema.nullish() }).nullish(),
})

function isRunning({ campaign }: z.infer<typeof promotionSchema>): boolean {
  const now = new Date()
  return (campaign?.starts_at ?? now) <= now && !(campaign?.ends_at && campaign.ends_at <= now)
}

async function listPromotionNeeds(container: MedusaContainer, cart: CartRow): Promise<Need[]> {
  const discounts = [...cart.items, ...cart.shipping_methods].flatMap((line) => line.adjustments)
  const ids = [...new Set(discounts.flatMap(({ promotion_id }) => promotion_id ?? []))]
  if (ids.length === 0) return []
  const fields = [
    "id",
    "limit",
    "used",
    "campaign.*",
    "campaign.budget.*",
    "campaign.budget.usages.*",
  ]
  const query = { entity: "promotion", fields, filters: { id: ids, status: "active" } }
  const active = (await queryRows(container, query, promotionSchema)).filter(isRunning)

  return ids.flatMap((id) => {
    const own = discounts.filter(({ promotion_id }) => promotion_id === id)
    const use = { kind: "promotion", key: id, name: own[0]?.code ?? "", wanted: 1 } as const
    const promotion = active.find((one) => one.id === id)
    if (!promotion) return { ...use, left: 0 }

    const { limit, used, campaign } = promotion
    const cents = own.reduce((total, { amount }) => total + amount, 0)
    return [
      ...(limit == null ? [] : [{ ...use, left: limit - (used ?? 0) }]),
      ...(campaign?.budget?.limit ? [{ ...use, ...drawOn(campaign.budget, cents, cart) }] : []),
    ]
  })
}

/** A budget counts uses or money, for all shoppers together or for each. */
function drawOn(
  { id, type, limit, used, attribute, usages }: z.infer<typeof budgetSchema>,
  cents: number,
  { customer_id, email }: CartRow
): Pick<Need, "key" | "wanted" | "left"> {
  const isEach = type.endsWith("_by_attribute")
  const shopper = attribute === "customer_email" ? email : customer_id
  const spent = isEach ? usages.find((one) => one.attribute_value === shopper)?.used : used
  const left = (limit ?? 0) - (spent ?? 0)
  const key = isEach ? `${id} ${customer_id}` : id
  return type.startsWith("spend")
    ? { key, wanted: cents, left: toCents(left) }
    : { key, wanted: 1, left }
}
