import { z } from "@medusajs/framework/zod"

import { USAGES } from "../../../../domain/saved/words"
import { METHODS } from "../../../../domain/vocabulary"
import type { SibsPaymentMethodRequest } from "../../../../types/payment-methods"

export const StoreCreateSibsPaymentMethod = z.object({
  method: z.enum(METHODS),
  phone: z.string().optional(),
  usage: z.enum(USAGES),
  sales_channel_id: z.string().optional(),
}) satisfies z.ZodType<SibsPaymentMethodRequest>
