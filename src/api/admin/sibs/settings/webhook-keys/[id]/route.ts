import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { resolveSibs } from "../../../../../../modules/sibs"
import type { SibsSettingsResponse } from "../../../../../../types/settings"

export async function DELETE(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsSettingsResponse>
): Promise<void> {
  const { settings } = resolveSibs(req.scope)
  await settings.retireWebhookKey(String(req.params.id))
  res.json({ settings: await settings.describe() })
}
