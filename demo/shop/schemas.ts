import { z } from "@medusajs/framework/zod"
import { LANGUAGES } from "../../src/domain/language"
import { METHODS } from "../../src/domain/vocabulary"
import { PRODUCTS } from "../store/fixtures"

export const idSchema = z.string().regex(/^\w+$/)

export const productSchema = z.enum(PRODUCTS.map(({ handle }) => handle))

export const choiceSchema = z.object({
  flow: z.enum(["pay_first", "order_first"]),
  method: z.enum(METHODS),
  lang: z.enum(LANGUAGES),
  email: z.string().trim(),
  phone: z.string().trim(),
})

export const cartSchema = z.object({
  id: z.string(),
  total: z.number(),
  completed_at: z.string().nullish(),
  items: z.array(
    z.object({
      id: z.string(),
      product_title: z.string(),
      product_handle: z.string(),
      quantity: z.number(),
      total: z.number(),
    })
  ),
})

export const collectionSchema = z.object({
  payment_sessions: z.array(
    z.object({
      data: z.object({ sibs_token: z.string().optional(), pay_url: z.string().optional() }),
    })
  ),
})

export const orderSchema = z.object({
  display_id: z.number(),
  total: z.number(),
  status: z.string(),
  payment_status: z.string(),
  payment_collections: z.array(collectionSchema),
})

export const paymentSchema = z.object({ notice: z.string().nullable(), pay_url: z.string() })

export type Choice = z.infer<typeof choiceSchema>
export type ShopCart = z.infer<typeof cartSchema>
export type ShopOrder = z.infer<typeof orderSchema> & { payment?: z.infer<typeof paymentSchema> }
