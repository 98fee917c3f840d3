import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsOrderPaymentResponse } from "../../../../../types/orders"
import { doors } from "../../../../../use-cases/doors"
import { viewOrder } from "../../../../../use-cases/report/orders"
import { idOf } from "../../validators"

export async function GET(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsOrderPaymentResponse>
): Promise<void> {
  res.json(await viewOrder(doors(), idOf(req)))
}
