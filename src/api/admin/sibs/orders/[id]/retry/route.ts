import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { notFound } from "../../../../../../domain/shared/refusals"
import type {
  SibsOrderPaymentResponse,
  SibsPaymentRequestInput,
} from "../../../../../../types/orders"
import { viewOrder } from "../../../../../../use-cases/admin/orders"
import { services } from "../../../../../../use-cases/services"
import { retrySibsPaymentWorkflow } from "../../../../../../workflows"
import { idOf } from "../../../validators"
import { withDetails } from "../../../with-details"

export const POST = withDetails(retry)

async function retry(
  req: AuthenticatedMedusaRequest<Omit<SibsPaymentRequestInput, "amount">>,
  res: MedusaResponse<SibsOrderPaymentResponse>
): Promise<void> {
  const request = await services().ledger.requests.findByOrder(idOf(req))
  if (!request) throw notFound("No order with this id pays through SIBS.")
  const { id, token } = request

  await retrySibsPaymentWorkflow(req.scope).run({
    input: { ...req.validatedBody, token, by: "admin" },
  })
  res.locals.resultId = id
  res.json(await viewOrder(services(), idOf(req), token))
}
