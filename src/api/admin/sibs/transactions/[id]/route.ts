import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsTransactionResponse } from "../../../../../types/transactions"
import { doors } from "../../../../../use-cases/doors"

export async function GET(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsTransactionResponse>
): Promise<void> {
  res.json(await doors().ledger.reports.retrieveAttempt(String(req.params.id)))
}
