import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { resolveSibs } from "../../../../modules/sibs"
import { listTransactions } from "../../../../modules/sibs/desk/transactions"
import type { SibsTransactionListResponse } from "../../../../types/lists"
import type { AdminGetSibsTransactionsParams } from "./validators"

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminGetSibsTransactionsParams>,
  res: MedusaResponse<SibsTransactionListResponse>
): Promise<void> {
  res.json(await listTransactions(resolveSibs(req.scope).db, req.validatedQuery))
}
