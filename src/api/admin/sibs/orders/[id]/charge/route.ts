import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsChargeResponse } from "../../../../../../types/orders"
import type { SibsChargeRequest } from "../../../../../../types/payment-methods"
import { doors } from "../../../../../../use-cases/doors"
import { viewOrder } from "../../../../../../use-cases/report/orders"
import { chargeSibsPaymentMethodWorkflow } from "../../../../../../workflows"
import { idOf } from "../../../validators"

export async function POST(
  req: AuthenticatedMedusaRequest<SibsChargeRequest>,
  res: MedusaResponse<SibsChargeResponse>
): Promise<void> {
  const input = { ...req.validatedBody, order_id: idOf(req) }
  const { result } = await chargeSibsPaymentMethodWorkflow(req.scope).run({ input })
  res.json({ ...(await viewOrder(doors(), input.order_id)), charge: result })
}
