import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsShopperPaymentResponse } from "../../../../../../types/shopper"
import { doors } from "../../../../../../use-cases/doors"
import { viewPayment } from "../../../../../../use-cases/start/view-payment"
import { retryAsShopper, statusOfRefusal, tokenOf, type RetryRefusal } from "../../../helpers"
import type { StoreRetrySibsPayment } from "../../../validators"

export async function POST(
  req: MedusaRequest<StoreRetrySibsPayment>,
  res: MedusaResponse<SibsShopperPaymentResponse | RetryRefusal>
): Promise<void> {
  const refusal = await retryAsShopper(req, req.validatedBody)
  if (refusal) {
    res.status(statusOfRefusal(refusal)).json(refusal)
    return
  }
  res.json({ payment: await viewPayment(doors(), tokenOf(req)) })
}
