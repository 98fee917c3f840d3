import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsShopperPaymentResponse } from "../../../../../domain/shopper/payment"
import { viewAsShopper } from "../../reply"
import { holdUntilChange } from "../../hold"

export async function GET(
  req: MedusaRequest,
  res: MedusaResponse<SibsShopperPaymentResponse>
): Promise<void> {
  await holdUntilChange(req, res)
  if (!res.destroyed) res.json({ payment: await viewAsShopper(req) })
}
