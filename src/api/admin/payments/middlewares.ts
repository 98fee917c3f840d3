import type {
  MedusaNextFunction,
  MedusaRequest,
  MedusaResponse,
  MiddlewareRoute,
} from "@medusajs/framework/http"

import { resolveSibs } from "../../../modules/sibs"
import { occupyPayment } from "../../../modules/sibs/ledger/occupy-payment"

/**
 * Medusa's workflows enter all of a payment's refunds on the order, each at the amount of the one
 * in hand. So a second one, even if we then refuse it, could be entered by the first. This turns it
 * away before Medusa has stored it. The same goes for captures. Other providers' payments pass.
 */
async function oneAtATime(
  req: MedusaRequest,
  res: MedusaResponse,
  next: MedusaNextFunction
): Promise<void> {
  const vacate = await occupyPayment(resolveSibs(req.scope).db, String(req.params.id))
  if (vacate) res.once("close", vacate)
  next()
}

export const paymentMiddlewares: MiddlewareRoute[] = ["capture", "refund"].map((action) => ({
  matcher: `/admin/payments/:id/${action}`,
  methods: ["POST"],
  middlewares: [oneAtATime],
}))
