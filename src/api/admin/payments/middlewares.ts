import type {
  MedusaNextFunction,
  MedusaRequest,
  MedusaResponse,
  MiddlewareRoute,
} from "@medusajs/framework/http"

import { resolveSibs } from "../../../modules/sibs"
import { requests } from "../../../modules/sibs/ledger/rows"
import { occupyPayment } from "../../../modules/sibs/operations/occupy-payment"
import { notAllowed } from "../../../modules/sibs/refusals"

/** Turns a second capture or refund away before Medusa stores it. Other providers' pass. */
async function oneAtATime(
  req: MedusaRequest,
  res: MedusaResponse,
  next: MedusaNextFunction
): Promise<void> {
  const { db } = resolveSibs(req.scope)
  const request = await requests(db)
    .where({ payment_id: String(req.params.id) })
    .first("id")
  if (!request) return next()

  const vacate = await occupyPayment(db, request.id)
  if (!vacate) {
    throw notAllowed("Another capture or refund of this payment is under way, so nothing was sent.")
  }
  // Not on "close": a caller can hang up, and Medusa's workflow goes on until it has replied.
  res.once("prefinish", () => void vacate())
  next()
}

export const paymentMiddlewares: MiddlewareRoute[] = ["capture", "refund"].map((action) => ({
  matcher: `/admin/payments/:id/${action}`,
  methods: ["POST"],
  middlewares: [oneAtATime],
}))
