import type { MedusaRequest } from "@medusajs/framework/http"

import { PayPageParams, type PayPageParamsType } from "../validators"

export type Language = NonNullable<PayPageParamsType["lang"]>

/** What the browser asked for. It chooses how a payment is shown, never what state it is in. */
export type Visit = {
  language: Language
  view?: PayPageParamsType["view"]
  /** The code with which the form just posted was refused. */
  refusal?: string
  typedPhone?: string
}

export function readVisit(req: MedusaRequest): Visit {
  const { lang, view } = PayPageParams.parse({ ...req.query, ...req.params })
  return { language: lang ?? (req.acceptsLanguages("pt", "en") === "en" ? "en" : "pt"), view }
}

/** The page links to itself by query alone, so it works under any host or path prefix. */
export function queryOf({ language, view }: Visit): string {
  return view ? `?lang=${language}&view=${view}` : `?lang=${language}`
}
