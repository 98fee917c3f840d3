import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { toCents } from "../../../../../../domain/shared/money"
import type {
  SibsRecordRequest,
  SibsTransactionResponse,
} from "../../../../../../types/transactions"
import { viewAttempt } from "../../../../../../use-cases/admin/attempts"
import { recordOperation } from "../../../../../../use-cases/operations/by-hand"
import { services } from "../../../../../../use-cases/services"
import { readerOf } from "../../../policies"
import { idOf } from "../../../validators"
import { withDetails } from "../../../with-details"

export const POST = withDetails(record)

async function record(
  req: AuthenticatedMedusaRequest<SibsRecordRequest>,
  res: MedusaResponse<SibsTransactionResponse>
): Promise<void> {
  const { reports } = services().ledger
  const { kind, amount, note, keep_debt } = req.validatedBody
  const attemptId = await reports.findAttemptId(idOf(req))
  await recordOperation(services(), attemptId, {
    kind,
    note,
    keepsDebt: keep_debt,
    cents: toCents(amount),
    requestedBy: req.auth_context.actor_id,
  })
  res.json(await viewAttempt(services(), await readerOf(req), attemptId))
}
