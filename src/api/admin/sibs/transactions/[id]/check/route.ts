import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsTransactionResponse } from "../../../../../../types/transactions"
import { doors } from "../../../../../../use-cases/doors"
import { viewAttempt } from "../../../../../../use-cases/report/attempts"
import { checkSibsTransactionWorkflow } from "../../../../../../workflows"

export async function POST(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsTransactionResponse>
): Promise<void> {
  const { reports } = doors().ledger
  const id = await reports.findAttemptId(String(req.params.id))

  await checkSibsTransactionWorkflow(req.scope).run({ input: { id } })
  res.json(await viewAttempt(doors(), id))
}
