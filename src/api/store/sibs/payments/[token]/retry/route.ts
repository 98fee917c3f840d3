import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsShopperPaymentResponse } from "../../../../../../domain/shopper/payment"
import { retryAsShopper, sendOutcome, type Refusal } from "../../../helpers"
import type { StoreRetrySibsPayment } from "../../../validators"

export async function POST(
  req: MedusaRequest<StoreRetrySibsPayment>,
  res: MedusaResponse<SibsShopperPaymentResponse | Refusal>
): Promise<void> {
  await sendOutcome(req, res, await retryAsShopper(req, req.validatedBody))
}
