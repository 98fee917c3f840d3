import { z } from "@medusajs/framework/zod"

import type { SibsPaymentMethodRequest } from "../../../../domain/saved-methods/payloads"
import { USAGES } from "../../../../domain/saved-methods/vocabulary"
import { METHODS } from "../../../../domain/shared/vocabulary"

export const StoreCreateSibsPaymentMethod = z.object({
  method: z.enum(METHODS),
  phone: z.string().optional(),
  usage: z.enum(USAGES),
  sales_channel_id: z.string().optional(),
}) satisfies z.ZodType<SibsPaymentMethodRequest>
