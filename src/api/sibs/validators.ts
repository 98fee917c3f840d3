import { z } from "@medusajs/framework/zod"

import { METHODS } from "../../domain/shared/vocabulary"

export const CancelForm = z.object({ intent: z.literal("cancel") })

export const PayPageForm = z.object({
  method: z.enum(METHODS),
  phone: z.string().trim().optional(),
  save: z.stringbool().optional(),
})
export type PayPageFormType = z.infer<typeof PayPageForm>
