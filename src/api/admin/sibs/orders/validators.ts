import { z } from "@medusajs/framework/zod"

import { METHODS } from "../../../../domain/shared/vocabulary"
import type { SibsPaidElsewhereRequest, SibsPaymentRequestInput } from "../../../../types/orders"
import { commonFilters, euros, note, paging } from "../validators"

const asking = z.strictObject({
  method: z.enum(METHODS).optional(),
  phone: z.string().optional(),
  expected_amount: euros.optional(),
  no_notification: z.boolean().optional(),
})

export const AdminRetrySibsPayment = asking.default({})

export const AdminRequestSibsPayment = asking
  .extend({ amount: euros.optional() })
  .default({}) satisfies z.ZodType<SibsPaymentRequestInput>

export const AdminRecordPaidElsewhere = z.strictObject({
  note: note.min(1),
  expected_amount: euros.optional(),
}) satisfies z.ZodType<SibsPaidElsewhereRequest>

export const AdminGetSibsOrdersParams = z.object({
  ...paging,
  q: commonFilters.q,
  shipped: z
    .enum(["true", "false"])
    .transform((word) => word === "true")
    .optional(),
})
export type AdminGetSibsOrdersParams = z.infer<typeof AdminGetSibsOrdersParams>
