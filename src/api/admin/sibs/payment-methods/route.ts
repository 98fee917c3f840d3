import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsAdminPaymentMethodListResponse } from "../../../../types/payment-methods"
import { doors } from "../../../../use-cases/doors"
import { listForMerchant } from "../../../../use-cases/saved/list-methods"
import type { AdminGetSibsPaymentMethodsParams } from "./validators"

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminGetSibsPaymentMethodsParams>,
  res: MedusaResponse<SibsAdminPaymentMethodListResponse>
): Promise<void> {
  res.json({ payment_methods: await listForMerchant(doors(), req.validatedQuery.customer_id) })
}
