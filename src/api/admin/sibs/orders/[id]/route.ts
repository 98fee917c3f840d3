import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsOrderPaymentResponse } from "../../../../../types/orders"
import { viewOrder } from "../../../../../use-cases/admin/orders"
import { services } from "../../../../../use-cases/services"
import { idOf } from "../../validators"

export async function GET(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsOrderPaymentResponse>
): Promise<void> {
  res.json(await viewOrder(services(), idOf(req)))
}
