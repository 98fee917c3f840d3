import type { BigNumberInput, MedusaContainer } from "@medusajs/framework/types"
import { MathBN, Modules } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"
import { deleteReservationsByLineItemsWorkflow } from "@medusajs/medusa/core-flows"

import type { PromotionUses } from "../domain/orders/giving-back"
import { STORE_CREDIT_LINES } from "./loyalty"
import { listOf, queryRows } from "./query"
import { hasStoreCredit } from "./store-credit"

/** What completing a cart used up. Read from the cart, since edits change the order's. */
export type Holdings = {
  uses: PromotionUses
  /** Credit that the store's own code granted, and that only it knows how to return. */
  foreign_credit: { amount: number; source: string }[]
}

const amount = z.custom<BigNumberInput>().transform((euros) => MathBN.convert(euros).toNumber())
const discounted = listOf(
  z.object({ adjustments: listOf(z.object({ promotion_id: z.string().nullish(), amount })) })
)
const cartSchema = z.object({
  email: z.string().nullish(),
  customer_id: z.string().nullish(),
  items: discounted,
  shipping_methods: discounted,
  credit_lines: listOf(
    z.object({ amount, reference: z.string().nullish(), reference_id: z.string().nullish() })
  ),
})

export async function readHoldings(container: MedusaContainer, cartId: string): Promise<Holdings> {
  const relations = ["items.adjustments.*", "shipping_methods.adjustments.*", "credit_lines.*"]
  const fields = ["email", "customer_id", ...relations]
  const query = { entity: "cart", fields, filters: { id: cartId } }
  const [cart] = await queryRows(container, query, cartSchema)

  const discounts = [...(cart?.items ?? []), ...(cart?.shipping_methods ?? [])]
    .flatMap(({ adjustments }) => adjustments)
    .flatMap(({ promotion_id, amount }) => (promotion_id ? [{ promotion_id, amount }] : []))
  const shopper = { customer_id: cart?.customer_id ?? null, customer_email: cart?.email ?? null }
  const promotion_ids = discounts.map(({ promotion_id }) => promotion_id)

  const known = hasStoreCredit(container) ? STORE_CREDIT_LINES : []
  const foreign_credit = (cart?.credit_lines ?? [])
    .filter(({ amount, reference }) => amount > 0 && !known.includes(reference))
    .map(({ amount, reference, reference_id }) => ({
      amount,
      source: [reference, reference_id].filter(Boolean).join(" ") || `cart ${cartId}`,
    }))
  return { uses: { promotion_ids, discounts, shopper }, foreign_credit }
}

/** Medusa's workflow for cancelling does this, but the order module's `cancel` does not. */
export async function releaseStock(container: MedusaContainer, orderId: string): Promise<void> {
  const query = { entity: "order", fields: ["items.id"], filters: { id: orderId } }
  const schema = z.object({ items: listOf(z.object({ id: z.string() })) })
  const [order] = await queryRows(container, query, schema)
  const ids = order?.items.map(({ id }) => id) ?? []
  if (ids.length === 0) return

  const inventory = container.resolve(Modules.INVENTORY)
  const reserved = await inventory.listReservationItems({ line_item_id: ids }, { take: 1 })
  if (reserved.length > 0) {
    await deleteReservationsByLineItemsWorkflow(container).run({ input: { ids } })
  }
}
