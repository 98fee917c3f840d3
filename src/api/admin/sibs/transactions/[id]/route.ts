import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsTransactionResponse } from "../../../../../types/transactions"
import { viewAttempt } from "../../../../../use-cases/admin/attempts"
import { services } from "../../../../../use-cases/services"
import { readerOf } from "../../policies"

export async function GET(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsTransactionResponse>
): Promise<void> {
  res.json(await viewAttempt(services(), await readerOf(req), String(req.params.id)))
}
