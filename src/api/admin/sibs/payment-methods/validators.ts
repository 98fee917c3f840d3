import { z } from "@medusajs/framework/zod"

import { cleanId } from "../../../../domain/text"
import type { SibsChargeRequest } from "../../../../types/payment-methods"

export const AdminGetSibsPaymentMethodsParams = z.object({
  customer_id: z.string().transform(cleanId),
})
export type AdminGetSibsPaymentMethodsParams = z.infer<typeof AdminGetSibsPaymentMethodsParams>

export const AdminChargeSibsPaymentMethod = z.strictObject({
  payment_method_id: z.string(),
}) satisfies z.ZodType<SibsChargeRequest>
