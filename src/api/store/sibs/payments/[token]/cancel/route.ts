import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { Refusal } from "../../../../../../domain/shared/refusals"
import type { SibsShopperPaymentResponse } from "../../../../../../domain/shopper/payment"
import { services } from "../../../../../../use-cases/services"
import { cancelAsShopper } from "../../../../../../use-cases/start/shopper-actions"
import { sendOutcome } from "../../../reply"
import { tokenOf } from "../../../validators"

export async function POST(
  req: MedusaRequest,
  res: MedusaResponse<SibsShopperPaymentResponse | Refusal>
): Promise<void> {
  await sendOutcome(req, res, await cancelAsShopper(services(), tokenOf(req)))
}
