import { z } from "@medusajs/framework/zod"

import { METHODS } from "../../domain/vocabulary"

const Language = z
  .string()
  .transform((tag) => tag.toLowerCase().split(/[-_]/)[0])
  .pipe(z.enum(["pt", "en"]))

/** Links get mangled and SIBS adds parameters of its own, so what is not understood is dropped. */
export const PayPageParams = z.object({
  lang: Language.optional().catch(undefined),
  /** `phone` asks for a number, and `returned` follows the card form. Neither moves a payment. */
  view: z.enum(["phone", "returned"]).optional().catch(undefined),
})
export type PayPageParamsType = z.infer<typeof PayPageParams>

export const PayPageForm = z.object({
  method: z.enum(METHODS),
  phone: z.string().trim().optional(),
})
export type PayPageFormType = z.infer<typeof PayPageForm>
