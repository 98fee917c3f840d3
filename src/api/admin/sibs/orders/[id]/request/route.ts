import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { toCents } from "../../../../../../domain/shared/money"
import type {
  SibsOrderPaymentResponse,
  SibsPaymentRequestInput,
} from "../../../../../../types/orders"
import { viewOrder } from "../../../../../../use-cases/admin/orders"
import { doors } from "../../../../../../use-cases/services"
import { askForPayment } from "../../../../../../use-cases/start/ask-for-payment"
import { idOf } from "../../../validators"

export async function POST(
  req: AuthenticatedMedusaRequest<SibsPaymentRequestInput>,
  res: MedusaResponse<SibsOrderPaymentResponse>
): Promise<void> {
  const { amount, ...choice } = req.validatedBody
  const orderId = idOf(req)
  const { token } = await askForPayment(doors(), {
    ...choice,
    orderId,
    cents: amount && toCents(amount),
  })
  res.json(await viewOrder(doors(), orderId, token))
}
