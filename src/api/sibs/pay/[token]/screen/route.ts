import { doors } from "../../../../../use-cases/doors"
import { viewPayment } from "../../../../../use-cases/start/view-payment"
import { tokenOf } from "../../../../store/sibs/helpers"
import { sendScreen, withErrorPage } from "../../../page/respond"
import { readVisit } from "../../../page/visit"

/** The page's `<main>` alone, which its script polls. */
export const GET = withErrorPage(async (req, res) => {
  sendScreen(res, await viewPayment(doors(), tokenOf(req)), readVisit(req))
})
