import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { resolveSibs } from "../../../../../modules/sibs"
import { findOrderToken } from "../../../../../modules/sibs/desk/orders"
import type { SibsOrderPaymentResponse } from "../../../../../types/orders"
import { viewOrderPayment } from "../helpers"

export async function GET(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsOrderPaymentResponse>
): Promise<void> {
  const token = await findOrderToken(resolveSibs(req.scope).db, String(req.params.id))
  res.json({ payment: token ? await viewOrderPayment(req.scope, token) : null })
}
