import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type {
  SibsOrderPaymentResponse,
  SibsPaidElsewhereRequest,
} from "../../../../../../types/orders"
import { doors } from "../../../../../../use-cases/doors"
import { viewOrder } from "../../../../../../use-cases/report/orders"
import { recordPaidElsewhere } from "../../../../../../use-cases/resolve/paid-elsewhere"
import { idOf } from "../../../validators"

export async function POST(
  req: AuthenticatedMedusaRequest<SibsPaidElsewhereRequest>,
  res: MedusaResponse<SibsOrderPaymentResponse>
): Promise<void> {
  await recordPaidElsewhere(doors(), idOf(req), req.validatedBody.note, req.auth_context.actor_id)
  res.json(await viewOrder(doors(), idOf(req)))
}
