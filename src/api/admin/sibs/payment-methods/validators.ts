import { z } from "@medusajs/framework/zod"

import type { SibsChargeRequest } from "../../../../domain/saved-methods/payloads"
import { cleanId } from "../../../../domain/shared/text"
import { euros } from "../validators"

export const AdminGetSibsPaymentMethodsParams = z.object({
  customer_id: z.string().transform(cleanId),
})
export type AdminGetSibsPaymentMethodsParams = z.infer<typeof AdminGetSibsPaymentMethodsParams>

export const AdminChargeSibsPaymentMethod = z.strictObject({
  payment_method_id: z.string(),
  expected_amount: euros.optional(),
}) satisfies z.ZodType<SibsChargeRequest>
