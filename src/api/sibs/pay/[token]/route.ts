import type { MedusaRequest } from "@medusajs/framework/http"

import { doors } from "../../../../use-cases/doors"
import { viewPayment } from "../../../../use-cases/start/view-payment"
import { retryAsShopper, statusOfRefusal, tokenOf } from "../../../store/sibs/helpers"
import { sendPage, withErrorPage } from "../../page/respond"
import { queryOf, readVisit } from "../../page/visit"
import { PayPageForm, type PayPageFormType } from "../../validators"

/** Never starts a try: link previews and mail scanners fetch this address too. */
export const GET = withErrorPage(async (req, res) => {
  sendPage(res, await viewPayment(doors(), tokenOf(req)), readVisit(req))
})

export const POST = withErrorPage(async (req, res) => {
  const { language } = readVisit(req)
  const form = PayPageForm.safeParse(req.body).data
  const refusal = await findRefusal(req, form)
  if (!refusal) return res.redirect(303, queryOf({ language }))

  // Answered in place, since a redirect would lose the typed phone or put it in the address.
  const payment = await viewPayment(doors(), tokenOf(req))
  const asksPhone = form?.phone !== undefined || refusal.code.startsWith("phone_")
  sendPage(res.status(statusOfRefusal(refusal)), payment, {
    language,
    view: asksPhone ? "phone" : undefined,
    refusal: refusal.code,
    typedPhone: form?.phone,
  })
})

async function findRefusal(
  req: MedusaRequest,
  form: PayPageFormType | undefined
): Promise<{ code: string } | null> {
  if (!form) return { code: "method_unavailable" }
  // An empty field must not be taken for "the same number again".
  if (form.phone === "") return { code: "phone_required" }
  return retryAsShopper(req, form)
}
