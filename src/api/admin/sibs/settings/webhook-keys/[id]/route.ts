import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsSettingsResponse } from "../../../../../../domain/accounts/settings"
import { doors } from "../../../../../../use-cases/services"

export async function DELETE(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsSettingsResponse>
): Promise<void> {
  const { settings } = doors().ledger
  await settings.retireWebhookKey(String(req.params.id))
  res.json({ settings: await settings.describe() })
}
