import type { MedusaRequest } from "@medusajs/framework/http"
import { z } from "@medusajs/framework/zod"

import { METHODS } from "../../../domain/shared/vocabulary"

export const tokenOf = (req: MedusaRequest): string => String(req.params.token)

export const StoreGetSibsPaymentParams = z.object({
  after: z.string().optional().describe("A `revision`. The answer waits up to 25 s for another."),
})

/** The phone is read by the workflow, whose refusals say what is wrong with it. */
export const StoreRetrySibsPayment = z.object({
  method: z.enum(METHODS).optional(),
  phone: z.string().optional(),
  save: z.boolean().optional(),
})
export type StoreRetrySibsPayment = z.infer<typeof StoreRetrySibsPayment>

export const StoreGetSibsMethodsParams = z.object({ cart_id: z.string().min(1) })
export type StoreGetSibsMethodsParams = z.infer<typeof StoreGetSibsMethodsParams>
