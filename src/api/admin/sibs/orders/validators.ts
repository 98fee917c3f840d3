import { z } from "@medusajs/framework/zod"

import { METHODS } from "../../../../domain/vocabulary"
import type { SibsRetryRequest } from "../../../../types/shopper"

export const AdminRetrySibsPayment = z
  .strictObject({ method: z.enum(METHODS).optional(), phone: z.string().optional() })
  .default({}) satisfies z.ZodType<SibsRetryRequest>
