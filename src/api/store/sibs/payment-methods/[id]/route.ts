import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { cleanId } from "../../../../../domain/text"
import type { SibsPaymentMethodDeleteResponse } from "../../../../../types/payment-methods"
import { doors } from "../../../../../use-cases/doors"
import { removeMethod } from "../../../../../use-cases/saved/remove-method"

export async function DELETE(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsPaymentMethodDeleteResponse>
): Promise<void> {
  const id = cleanId(String(req.params.id))
  await removeMethod(doors(), id, req.auth_context.actor_id)
  res.json({ id, object: "payment_method", deleted: true })
}
