import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsTransactionResponse } from "../../../../../types/transactions"
import { viewAttempt } from "../../../../../use-cases/admin/attempts"
import { doors } from "../../../../../use-cases/services"

export async function GET(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsTransactionResponse>
): Promise<void> {
  res.json(await viewAttempt(doors(), String(req.params.id)))
}
