import type { MedusaRequest } from "@medusajs/framework/http"
import { z } from "@medusajs/framework/zod"

import { LANGUAGES, readLanguage, type Language } from "../domain/shopper/language"
import type { SibsCartObstacle, SibsShopperPayment } from "../domain/shopper/payment"

/** Links get mangled and SIBS adds parameters of its own, so what is not understood is dropped. */
export const PayPageParams = z.object({
  lang: z.string().transform(readLanguage).optional().catch(undefined),
  /** Set by the page's own links to a language, so that a link from elsewhere changes nothing. */
  keep: z.stringbool().optional().catch(undefined),
  /**
   * `phone` and `cancel` ask a question, `returned` follows the card form, and `canceled` follows
   * Cancel. None moves a payment.
   */
  view: z.enum(["phone", "cancel", "returned", "canceled"]).optional().catch(undefined),
})
type PayPageParamsType = z.infer<typeof PayPageParams>

/** What the browser asked for. It chooses how a payment is shown, never what state it is in. */
export type Visit = {
  language: Language
  view?: PayPageParamsType["view"]
  /** The code with which the form just posted was refused. */
  refusal?: string
  /** Set where it was the cart that was refused. Only a posted form meets the store's own rules. */
  obstacle?: SibsCartObstacle | null
  typedPhone?: string
}

/** The shopper's own choice of language comes first, then the storefront's, then the browser's. */
export function readVisit(req: MedusaRequest, payment?: SibsShopperPayment): Visit {
  const { lang, view } = PayPageParams.parse({ ...req.query, ...req.params })
  const accepted = readLanguage(req.acceptsLanguages(...LANGUAGES))
  return { language: lang ?? payment?.lang ?? accepted ?? LANGUAGES[0], view }
}

/** The page links to itself by query alone, so it works under any host or path prefix. */
export function queryOf({ language, view }: Visit): string {
  return view ? `?lang=${language}&view=${view}` : `?lang=${language}`
}
