// What a cart held when money was asked for it. It is stored, so its shape may only be added to.
import { z } from "@medusajs/framework/zod"

import type { Attempt } from "../shared/records"

const text = z
  .string()
  .nullish()
  .transform((value) => value ?? undefined)
const json = z
  .record(z.string(), z.unknown())
  .nullish()
  .transform((value) => value ?? undefined)
const flag = z
  .boolean()
  .nullish()
  .transform((value) => value ?? undefined)
/** In euros, with any fraction of a cent. */
const amount = z.coerce.number()

const charges = {
  is_tax_inclusive: flag,
  metadata: json,
  tax_lines: z.array(
    z.object({
      code: z.string(),
      rate: amount,
      description: text,
      tax_rate_id: text,
      provider_id: text,
    })
  ),
  adjustments: z.array(
    z.object({ amount, code: text, description: text, promotion_id: text, is_tax_inclusive: flag })
  ),
}

const itemSchema = z.object({
  ...charges,
  title: z.string(),
  subtitle: text,
  thumbnail: text,
  quantity: amount,
  unit_price: amount,
  compare_at_unit_price: amount.nullish().transform((value) => value ?? undefined),
  is_custom_price: flag,
  is_discountable: flag,
  is_giftcard: flag,
  requires_shipping: flag,
  product_id: text,
  product_title: text,
  product_handle: text,
  product_type: text,
  product_type_id: text,
  product_collection: text,
  variant_id: text,
  variant_title: text,
  variant_sku: text,
  variant_barcode: text,
  variant_option_values: json,
})

/** Reads a cart of Medusa's, and drops the rest: its buyer and addresses are not ours to keep. */
export const contentsSchema = z.object({
  region_id: text,
  sales_channel_id: text,
  locale: text,
  items: z.array(itemSchema),
  shipping_methods: z.array(
    z.object({ ...charges, name: z.string(), amount, shipping_option_id: text, data: json })
  ),
  credit_lines: z.array(z.object({ amount })),
})

export type CartContents = z.infer<typeof contentsSchema>

/** The order that the merchant makes of a payment has a fixed id, so that it can never be made twice. */
export function placedOrderId({ id }: Pick<Attempt, "id">): string {
  return id.replace(/^[a-z]+_/, "order_")
}
