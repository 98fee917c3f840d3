import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"
import { MedusaError } from "@medusajs/framework/utils"

import { resolveSibs } from "../../../../../../modules/sibs"
import { findOrderToken } from "../../../../../../modules/sibs/desk/orders"
import type { SibsOrderPaymentResponse } from "../../../../../../types/orders"
import type { SibsRetryRequest } from "../../../../../../types/shopper"
import { retrySibsPaymentWorkflow } from "../../../../../../workflows"
import { viewOrderPayment } from "../../helpers"

export async function POST(
  req: AuthenticatedMedusaRequest<SibsRetryRequest>,
  res: MedusaResponse<SibsOrderPaymentResponse>
): Promise<void> {
  const token = await findOrderToken(resolveSibs(req.scope).db, String(req.params.id))
  if (!token) {
    throw new MedusaError(MedusaError.Types.NOT_FOUND, "No order with this id pays through SIBS.")
  }

  await retrySibsPaymentWorkflow(req.scope).run({
    input: { ...req.validatedBody, token, by: "admin" },
  })
  res.json({ payment: await viewOrderPayment(req.scope, token) })
}
