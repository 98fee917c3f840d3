import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsPaymentMethodDeleteResponse } from "../../../../../domain/saved-methods/payloads"
import { cleanId } from "../../../../../domain/shared/text"
import { removeMethod } from "../../../../../use-cases/saved-methods/remove-method"
import { services } from "../../../../../use-cases/services"

export async function DELETE(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsPaymentMethodDeleteResponse>
): Promise<void> {
  const id = cleanId(String(req.params.id))
  await removeMethod(services(), id, req.auth_context.actor_id)
  res.json({ id, object: "payment_method", deleted: true })
}
