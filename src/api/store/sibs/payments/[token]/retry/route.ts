import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { Refusal } from "../../../../../../domain/shared/refusals"
import type { SibsShopperPaymentResponse } from "../../../../../../domain/shopper/payment"
import { services } from "../../../../../../use-cases/services"
import { retryAsShopper } from "../../../../../../use-cases/start/shopper-actions"
import { sendOutcome } from "../../../reply"
import { type StoreRetrySibsPayment, tokenOf } from "../../../validators"

export async function POST(
  req: MedusaRequest<StoreRetrySibsPayment>,
  res: MedusaResponse<SibsShopperPaymentResponse | Refusal>
): Promise<void> {
  await sendOutcome(req, res, await retryAsShopper(services(), tokenOf(req), req.validatedBody))
}
