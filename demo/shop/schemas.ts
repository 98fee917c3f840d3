import { z } from "@medusajs/framework/zod"
import { USAGES } from "../../src/domain/saved-methods/vocabulary"
import { METHODS } from "../../src/domain/shared/vocabulary"
import { LANGUAGES } from "../../src/domain/shopper/language"
import { PRODUCTS } from "../store/fixtures"

export const idSchema = z.string().regex(/^\w+$/)

export const productSchema = z.enum(PRODUCTS.map(({ handle }) => handle))

export const choiceSchema = z.object({
  flow: z.enum(["pay_first", "order_first"]),
  /** A method, or the id of a saved one. */
  method: idSchema,
  save: z.enum(USAGES).optional().catch(undefined),
  lang: z.enum(LANGUAGES),
  email: z.string().trim(),
  phone: z.string().trim(),
})

export const mandateSchema = z.object({ phone: z.string(), usage: z.enum(USAGES) })

export const savedMethodSchema = z.object({
  id: z.string(),
  method: z.enum(METHODS),
  usage: z.enum(USAGES),
  status: z.string(),
  can_pay: z.boolean(),
  masked_phone: z.string().nullable(),
  card: z.object({ last4: z.string().nullable() }).nullable(),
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
export type SavedMethod = z.infer<typeof savedMethodSchema>
export type ShopCart = z.infer<typeof cartSchema>
export type ShopOrder = z.infer<typeof orderSchema> & { payment?: z.infer<typeof paymentSchema> }
