import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsPaymentMethodDeleteResponse } from "../../../../../types/payment-methods"
import { doors } from "../../../../../use-cases/doors"
import { removeMethod } from "../../../../../use-cases/saved/remove-method"
import { idOf } from "../../validators"

export async function DELETE(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsPaymentMethodDeleteResponse>
): Promise<void> {
  const id = idOf(req)
  await removeMethod(doors(), id)
  res.json({ id, object: "payment_method", deleted: true })
}
