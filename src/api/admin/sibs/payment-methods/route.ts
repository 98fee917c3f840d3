import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsAdminPaymentMethodListResponse } from "../../../../domain/saved-methods/payloads"
import { listForMerchant } from "../../../../use-cases/saved-methods/list-methods"
import { services } from "../../../../use-cases/services"
import type { AdminGetSibsPaymentMethodsParams } from "./validators"

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminGetSibsPaymentMethodsParams>,
  res: MedusaResponse<SibsAdminPaymentMethodListResponse>
): Promise<void> {
  res.json({ payment_methods: await listForMerchant(services(), req.validatedQuery.customer_id) })
}
