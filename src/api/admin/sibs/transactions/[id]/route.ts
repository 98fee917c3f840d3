import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsTransactionResponse } from "../../../../../types/transactions"
import { doors } from "../../../../../use-cases/doors"
import { viewAttempt } from "../../../../../use-cases/report/attempts"

export async function GET(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsTransactionResponse>
): Promise<void> {
  res.json(await viewAttempt(doors(), String(req.params.id)))
}
