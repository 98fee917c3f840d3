import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type {
  SibsReleaseRequest,
  SibsTransactionResponse,
} from "../../../../../../types/transactions"
import { viewAttempt } from "../../../../../../use-cases/admin/attempts"
import { releaseRest } from "../../../../../../use-cases/operations/by-hand"
import { services } from "../../../../../../use-cases/services"
import { readerOf } from "../../../policies"
import { idOf } from "../../../validators"
import { withDetails } from "../../../with-details"

export const POST = withDetails(release)

async function release(
  req: AuthenticatedMedusaRequest<SibsReleaseRequest>,
  res: MedusaResponse<SibsTransactionResponse>
): Promise<void> {
  const { reports } = services().ledger
  const id = await reports.findAttemptId(idOf(req))
  await releaseRest(services(), id, req.auth_context.actor_id, req.validatedBody.expected_amount)
  res.json(await viewAttempt(services(), await readerOf(req), id))
}
