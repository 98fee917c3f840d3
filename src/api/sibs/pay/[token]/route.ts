import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { obstacleOf } from "../../../../domain/carts/obstacles"
import type { Refusal } from "../../../../domain/shared/refusals"
import { sendPage, withErrorPage } from "../../../../pay-page/respond"
import { PayPageParams, queryOf, readVisit } from "../../../../pay-page/visit"
import { services } from "../../../../use-cases/services"
import {
  cancelAsShopper,
  keepLanguage,
  retryAsShopper,
} from "../../../../use-cases/start/shopper-actions"
import { statusOfRefusal, viewAsShopper } from "../../../store/sibs/reply"
import { tokenOf } from "../../../store/sibs/validators"
import { CancelForm, PayPageForm, type PayPageFormType } from "../../validators"

/** Never starts an attempt: link previews and mail scanners fetch this address too. */
export const GET = withErrorPage(async (req, res) => {
  const payment = await viewAsShopper(req)
  const { lang, keep } = PayPageParams.parse(req.query)
  if (lang && keep) await keepLanguage(services(), tokenOf(req), lang)
  sendPage(res, payment, readVisit(req, payment))
})

export const POST = withErrorPage((req, res) =>
  CancelForm.safeParse(req.body).success ? cancel(req, res) : start(req, res)
)

async function cancel(req: MedusaRequest, res: MedusaResponse): Promise<void> {
  const refusal = await cancelAsShopper(services(), tokenOf(req))
  const payment = await viewAsShopper(req)
  sendPage(res.status(refusal ? statusOfRefusal(refusal) : 200), payment, {
    language: readVisit(req, payment).language,
    refusal: refusal?.code,
    view: refusal ? undefined : "canceled",
  })
}

async function start(req: MedusaRequest, res: MedusaResponse): Promise<void> {
  const form = PayPageForm.safeParse(req.body).data
  // Before the attempt, whose e-mail may be written at once.
  const { lang } = PayPageParams.parse(req.query)
  if (lang) await keepLanguage(services(), tokenOf(req), lang)
  const refusal = await findRefusal(req, form)
  // The page's own forms name their language.
  if (!refusal) return res.redirect(303, queryOf({ language: readVisit(req).language }))

  // Answered in place, since a redirect would lose the typed phone or put it in the address.
  const payment = await viewAsShopper(req)
  const asksPhone = form?.phone !== undefined || refusal.code.startsWith("phone_")
  sendPage(res.status(statusOfRefusal(refusal)), payment, {
    language: readVisit(req, payment).language,
    view: asksPhone ? "phone" : undefined,
    refusal: refusal.code,
    obstacle: "message" in refusal ? obstacleOf(refusal) : null,
    typedPhone: form?.phone,
  })
}

async function findRefusal(
  req: MedusaRequest,
  form: PayPageFormType | undefined
): Promise<Refusal | { code: string } | null> {
  if (!form) return { code: "method_unavailable" }
  // An empty field must not be taken for "the same number again".
  if (form.phone === "") return { code: "phone_required" }
  return retryAsShopper(services(), tokenOf(req), form)
}
