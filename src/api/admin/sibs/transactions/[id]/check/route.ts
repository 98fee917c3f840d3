import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsCheckResponse } from "../../../../../../types/transactions"
import { viewAttempt } from "../../../../../../use-cases/admin/attempts"
import { services } from "../../../../../../use-cases/services"
import { checkSibsTransactionWorkflow } from "../../../../../../workflows"
import { readerOf } from "../../../policies"

export async function POST(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsCheckResponse>
): Promise<void> {
  const { reports } = services().ledger
  const id = await reports.findAttemptId(String(req.params.id))

  const { result } = await checkSibsTransactionWorkflow(req.scope).run({ input: { id } })
  res.json({ ...(await viewAttempt(services(), await readerOf(req), id)), check: result })
}
