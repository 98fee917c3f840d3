import { z } from "@medusajs/framework/zod"

import { readLanguage } from "../../domain/language"
import { METHODS } from "../../domain/vocabulary"

/** Links get mangled and SIBS adds parameters of its own, so what is not understood is dropped. */
export const PayPageParams = z.object({
  lang: z.string().transform(readLanguage).optional().catch(undefined),
  /** `phone` and `cancel` ask a question, and `returned` follows the card form. None moves a payment. */
  view: z.enum(["phone", "cancel", "returned"]).optional().catch(undefined),
})
export type PayPageParamsType = z.infer<typeof PayPageParams>

export const CancelForm = z.object({ intent: z.literal("cancel") })

export const PayPageForm = z.object({
  method: z.enum(METHODS),
  phone: z.string().trim().optional(),
  save: z.stringbool().optional(),
})
export type PayPageFormType = z.infer<typeof PayPageForm>
