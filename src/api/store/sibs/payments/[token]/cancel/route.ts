import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsShopperPaymentResponse } from "../../../../../../domain/shopper/payment"
import { cancelAsShopper, sendOutcome, type Refusal } from "../../../helpers"

export async function POST(
  req: MedusaRequest,
  res: MedusaResponse<SibsShopperPaymentResponse | Refusal>
): Promise<void> {
  await sendOutcome(req, res, await cancelAsShopper(req))
}
