import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsTransactionResponse } from "../../../../../../types/transactions"
import { doors } from "../../../../../../use-cases/doors"
import { releaseRest } from "../../../../../../use-cases/move-money/by-hand"
import { viewAttempt } from "../../../../../../use-cases/report/attempts"
import { idOf } from "../../../validators"

export async function POST(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsTransactionResponse>
): Promise<void> {
  const { reports } = doors().ledger
  const id = await reports.findAttemptId(idOf(req))
  await releaseRest(doors(), id, req.auth_context.actor_id)
  res.json(await viewAttempt(doors(), id))
}
