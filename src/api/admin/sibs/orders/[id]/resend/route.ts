import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsOrderPaymentResponse } from "../../../../../../types/orders"
import { viewOrder } from "../../../../../../use-cases/admin/orders"
import { resendRequest } from "../../../../../../use-cases/emails/resend-request"
import { services } from "../../../../../../use-cases/services"
import { idOf } from "../../../validators"
import { withDetails } from "../../../with-details"

export const POST = withDetails(resend)

async function resend(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsOrderPaymentResponse>
): Promise<void> {
  await resendRequest(services(), idOf(req))
  res.json(await viewOrder(services(), idOf(req)))
}
