import { withErrorPage } from "../../../../../../pay-page/respond"
import { queryOf, readVisit } from "../../../../../../pay-page/visit"
import { viewAsShopper } from "../../../../../store/sibs/reply"

/**
 * Where SIBS' card form sends the browser. The `?id=` that it adds proves nothing and is not read.
 * The language is in the path, as the form may append that `?id=` whether or not there is a query.
 */
export const GET = withErrorPage(async (req, res) => {
  const payment = await viewAsShopper(req)
  const { language } = readVisit(req, payment)
  res.redirect(303, payment.pay_url + queryOf({ language, view: "returned" }))
})

// A bank's 3-D Secure page may come back with a form post.
export const POST = GET
