import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsChargeRequest } from "../../../../../../domain/saved-methods/payloads"
import type { SibsChargeResponse } from "../../../../../../types/orders"
import { viewOrder } from "../../../../../../use-cases/admin/orders"
import { services } from "../../../../../../use-cases/services"
import { chargeSibsPaymentMethodWorkflow } from "../../../../../../workflows"
import { idOf } from "../../../validators"
import { withDetails } from "../../../with-details"

export const POST = withDetails(charge)

async function charge(
  req: AuthenticatedMedusaRequest<SibsChargeRequest>,
  res: MedusaResponse<SibsChargeResponse>
): Promise<void> {
  const input = { ...req.validatedBody, order_id: idOf(req) }
  const { result } = await chargeSibsPaymentMethodWorkflow(req.scope).run({ input })
  res.locals.resultId = result.id
  res.json({ ...(await viewOrder(services(), input.order_id)), charge: result })
}
