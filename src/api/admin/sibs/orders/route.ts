import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsUnpaidOrderListResponse } from "../../../../types/orders"
import { listUnpaidOrders } from "../../../../use-cases/admin/orders"
import { services } from "../../../../use-cases/services"
import type { AdminGetSibsOrdersParams } from "./validators"

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminGetSibsOrdersParams>,
  res: MedusaResponse<SibsUnpaidOrderListResponse>
): Promise<void> {
  res.json(await listUnpaidOrders(services(), req.validatedQuery))
}
