import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsShopperPaymentResponse } from "../../../../../types/shopper"
import { doors } from "../../../../../use-cases/doors"
import { viewPayment } from "../../../../../use-cases/start/view-payment"
import { tokenOf } from "../../helpers"

export async function GET(
  req: MedusaRequest,
  res: MedusaResponse<SibsShopperPaymentResponse>
): Promise<void> {
  res.json({ payment: await viewPayment(doors(), tokenOf(req)) })
}
