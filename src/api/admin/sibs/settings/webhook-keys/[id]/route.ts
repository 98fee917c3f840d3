import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsSettingsResponse } from "../../../../../../domain/accounts/settings"
import { services } from "../../../../../../use-cases/services"

export async function DELETE(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsSettingsResponse>
): Promise<void> {
  const { settings } = services().ledger
  await settings.retireWebhookKey(String(req.params.id))
  res.json({ settings: await settings.describe() })
}
