import { sendScreen, withErrorPage } from "../../../../../pay-page/respond"
import { readVisit } from "../../../../../pay-page/visit"
import { viewAsShopper } from "../../../../store/sibs/reply"
import { holdUntilChange } from "../../../../store/sibs/hold"

/** The page's `<main>` alone, for its script. With no news it reads nothing, so waiting is free. */
export const GET = withErrorPage(async (req, res) => {
  if (!(await holdUntilChange(req, res))) return void res.status(204).end()

  const payment = await viewAsShopper(req)
  sendScreen(res, payment, readVisit(req, payment))
})
