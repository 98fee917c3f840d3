import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsTransactionListResponse } from "../../../../types/lists"
import { doors } from "../../../../use-cases/doors"
import { listAttempts } from "../../../../use-cases/report/attempts"
import type { AdminGetSibsTransactionsParams } from "./validators"

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminGetSibsTransactionsParams>,
  res: MedusaResponse<SibsTransactionListResponse>
): Promise<void> {
  res.json(await listAttempts(doors(), req.validatedQuery))
}
