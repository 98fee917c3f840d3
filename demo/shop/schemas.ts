import { z } from "@medusajs/framework/zod"
import { PRODUCTS } from "../store/fixtures"

export const choiceSchema = z.object({
  product: z.enum(PRODUCTS.map(({ handle }) => handle)),
  method: z.enum(["mbway", "multibanco", "card"]),
  phone: z.string().trim().optional(),
})
export const orderSchema = z.object({
  order: z.object({
    display_id: z.number(),
    total: z.number(),
    status: z.string(),
    payment_status: z.string(),
  }),
})

export type Choice = z.infer<typeof choiceSchema>
export type ShopOrder = z.infer<typeof orderSchema>["order"]
