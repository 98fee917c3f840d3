import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsShopperPaymentResponse } from "../../../../../types/shopper"
import { viewPayment } from "../../../../../workflows/shopper/view-payment"
import { tokenOf } from "../../helpers"

export async function GET(
  req: MedusaRequest,
  res: MedusaResponse<SibsShopperPaymentResponse>
): Promise<void> {
  res.json({ payment: await viewPayment(req.scope, tokenOf(req)) })
}
