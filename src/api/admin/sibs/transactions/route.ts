import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsTransactionListResponse } from "../../../../types/lists"
import { listAttempts } from "../../../../use-cases/admin/attempts"
import { services } from "../../../../use-cases/services"
import { readerOf } from "../policies"
import type { AdminGetSibsTransactionsParams } from "./validators"

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminGetSibsTransactionsParams>,
  res: MedusaResponse<SibsTransactionListResponse>
): Promise<void> {
  res.json(await listAttempts(services(), await readerOf(req), req.validatedQuery))
}
