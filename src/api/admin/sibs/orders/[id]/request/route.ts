import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { toCents } from "../../../../../../domain/shared/money"
import type {
  SibsOrderPaymentResponse,
  SibsPaymentRequestInput,
} from "../../../../../../types/orders"
import { viewOrder } from "../../../../../../use-cases/admin/orders"
import { services } from "../../../../../../use-cases/services"
import { askForPayment } from "../../../../../../use-cases/start/ask-for-payment"
import { idOf } from "../../../validators"
import { withDetails } from "../../../with-details"

export const POST = withDetails(ask)

async function ask(
  req: AuthenticatedMedusaRequest<SibsPaymentRequestInput>,
  res: MedusaResponse<SibsOrderPaymentResponse>
): Promise<void> {
  const { amount, ...choice } = req.validatedBody
  const orderId = idOf(req)
  const { id, token } = await askForPayment(services(), {
    ...choice,
    orderId,
    cents: amount && toCents(amount),
  })
  res.locals.resultId = id
  res.json(await viewOrder(services(), orderId, token))
}
