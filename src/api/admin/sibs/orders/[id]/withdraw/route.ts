import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsOrderPaymentResponse } from "../../../../../../types/orders"
import { viewOrder } from "../../../../../../use-cases/admin/orders"
import { services } from "../../../../../../use-cases/services"
import { withdrawRequests } from "../../../../../../use-cases/start/withdraw-requests"
import { idOf } from "../../../validators"
import { withDetails } from "../../../with-details"

export const POST = withDetails(withdraw)

async function withdraw(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsOrderPaymentResponse>
): Promise<void> {
  await withdrawRequests(services(), idOf(req))
  res.json(await viewOrder(services(), idOf(req)))
}
