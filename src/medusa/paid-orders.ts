// Makes the order that a cart's money was paid for, where the cart itself can no longer be completed.
import type { CreateOrderDTO, MedusaContainer } from "@medusajs/framework/types"
import { ContainerRegistrationKeys, Modules, OrderStatus } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"
import { convertDraftOrderWorkflow } from "@medusajs/medusa/core-flows"

import { type CartContents, contentsSchema } from "../domain/carts/contents"
import { centsSchema, queryRows } from "./query"

const text = z
  .string()
  .nullish()
  .transform((value) => value ?? undefined)
const metadata = z.record(z.string(), z.unknown()).nullish()
const address = z
  .object({
    ...{ company: text, first_name: text, last_name: text, phone: text, metadata },
    ...{ address_1: text, address_2: text, city: text, province: text, postal_code: text },
    country_code: text,
  })
  .nullish()
  .transform((value) => value ?? undefined)
const buyerSchema = z.object({
  customer_id: text,
  email: text,
  metadata,
  shipping_address: address,
  billing_address: address,
})
const cartSchema = buyerSchema.extend({ total: centsSchema, currency_code: z.string() })

/** A cart as it is now. `buyer` is what an order takes from it beside its contents. */
export type WholeCart = {
  buyer: z.infer<typeof buyerSchema>
  contents: CartContents
  /** Null if it is not in euros. */
  total_cents: number | null
}

export async function readWholeCart(
  container: MedusaContainer,
  id: string
): Promise<WholeCart | null> {
  const fields = [
    ...["total", "currency_code", "region_id", "sales_channel_id", "locale", "credit_lines.*"],
    ...["customer_id", "email", "metadata", "shipping_address.*", "billing_address.*"],
    ...["items", "shipping_methods"].flatMap((lines) =>
      ["*", "tax_lines.*", "adjustments.*"].map((field) => `${lines}.${field}`)
    ),
  ]
  const [row] = await queryRows(container, { entity: "cart", fields, filters: { id } }, z.unknown())
  if (!row) return null
  const { total, currency_code, ...buyer } = cartSchema.parse(row)
  const total_cents = currency_code === "eur" ? total : null
  return { buyer, contents: contentsSchema.parse(row), total_cents }
}

/**
 * Medusa's workflow for this would work out today's prices, and refuse missing stock. Credit lines
 * are left out, since nothing would debit their gift card.
 */
export async function createDraft(
  container: MedusaContainer,
  id: string,
  { credit_lines: _credit, ...contents }: CartContents,
  buyer: Partial<WholeCart["buyer"]>
): Promise<void> {
  const draft = { id, currency_code: "eur", status: OrderStatus.DRAFT, is_draft_order: true }
  const order: CreateOrderDTO = { ...draft, ...contents, ...buyer }
  await container.resolve(Modules.ORDER).createOrders(order)
}

export async function hasVariants(
  container: MedusaContainer,
  { items }: CartContents
): Promise<boolean> {
  const id = [...new Set(items.flatMap(({ variant_id }) => variant_id ?? []))]
  const query = { entity: "product_variant", fields: ["id"], filters: { id } }
  return (await queryRows(container, query, z.unknown())).length === id.length
}

/** Reserves its stock or refuses, works its tax out anew, and emits `order.placed`. */
export async function convertDraft(container: MedusaContainer, id: string): Promise<void> {
  await convertDraftOrderWorkflow(container).run({ input: { id } })
}

/** Without both, the cart could become a second order. */
export async function closeCart(
  container: MedusaContainer,
  cart_id: string,
  order_id: string
): Promise<void> {
  const link = { [Modules.ORDER]: { order_id }, [Modules.CART]: { cart_id } }
  await container.resolve(Modules.CART).updateCarts([{ id: cart_id, completed_at: new Date() }])
  await container.resolve(ContainerRegistrationKeys.LINK).create(link)
}
