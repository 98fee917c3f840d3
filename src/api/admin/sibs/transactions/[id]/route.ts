import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { resolveSibs } from "../../../../../modules/sibs"
import { retrieveTransaction } from "../../../../../modules/sibs/desk/transactions"
import type { SibsTransactionResponse } from "../../../../../types/transactions"

export async function GET(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsTransactionResponse>
): Promise<void> {
  res.json(await retrieveTransaction(resolveSibs(req.scope).db, String(req.params.id)))
}
