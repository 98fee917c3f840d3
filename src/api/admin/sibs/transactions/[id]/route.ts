import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsTransactionResponse } from "../../../../../types/transactions"
import { viewAttempt } from "../../../../../use-cases/admin/attempts"
import { services } from "../../../../../use-cases/services"

export async function GET(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsTransactionResponse>
): Promise<void> {
  res.json(await viewAttempt(services(), String(req.params.id)))
}
