import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsSettingsResponse } from "../../../../../../types/settings"
import { doors } from "../../../../../../use-cases/doors"

export async function DELETE(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsSettingsResponse>
): Promise<void> {
  const { settings } = doors().ledger
  await settings.retireWebhookKey(String(req.params.id))
  res.json({ settings: await settings.describe() })
}
