import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsPaymentMethodDeleteResponse } from "../../../../../domain/saved-methods/payloads"
import { removeMethod } from "../../../../../use-cases/saved-methods/remove-method"
import { services } from "../../../../../use-cases/services"
import { idOf } from "../../validators"

export async function DELETE(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsPaymentMethodDeleteResponse>
): Promise<void> {
  const id = idOf(req)
  await removeMethod(services(), id)
  res.json({ id, object: "payment_method", deleted: true })
}
