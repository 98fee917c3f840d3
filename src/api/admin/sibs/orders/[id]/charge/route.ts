import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsChargeRequest } from "../../../../../../domain/saved-methods/payloads"
import type { SibsChargeResponse } from "../../../../../../types/orders"
import { viewOrder } from "../../../../../../use-cases/admin/orders"
import { services } from "../../../../../../use-cases/services"
import { chargeSibsPaymentMethodWorkflow } from "../../../../../../workflows"
import { idOf } from "../../../validators"

export async function POST(
  req: AuthenticatedMedusaRequest<SibsChargeRequest>,
  res: MedusaResponse<SibsChargeResponse>
): Promise<void> {
  const input = { ...req.validatedBody, order_id: idOf(req) }
  const { result } = await chargeSibsPaymentMethodWorkflow(req.scope).run({ input })
  res.locals.resultId = result.id
  res.json({ ...(await viewOrder(services(), input.order_id)), charge: result })
}
