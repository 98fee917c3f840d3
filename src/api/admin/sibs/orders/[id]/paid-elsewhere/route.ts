import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type {
  SibsOrderPaymentResponse,
  SibsPaidElsewhereRequest,
} from "../../../../../../types/orders"
import { viewOrder } from "../../../../../../use-cases/admin/orders"
import { recordPaidElsewhere } from "../../../../../../use-cases/problems/paid-elsewhere"
import { services } from "../../../../../../use-cases/services"
import { idOf } from "../../../validators"
import { withDetails } from "../../../with-details"

export const POST = withDetails(record)

async function record(
  req: AuthenticatedMedusaRequest<SibsPaidElsewhereRequest>,
  res: MedusaResponse<SibsOrderPaymentResponse>
): Promise<void> {
  await recordPaidElsewhere(services(), idOf(req), req.validatedBody, req.auth_context.actor_id)
  res.json(await viewOrder(services(), idOf(req)))
}
