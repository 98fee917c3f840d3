import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsIdentityUpdate, SibsSettingsResponse } from "../../../../domain/accounts/settings"
import { services } from "../../../../use-cases/services"

export async function POST(
  req: AuthenticatedMedusaRequest<SibsIdentityUpdate>,
  res: MedusaResponse<SibsSettingsResponse>
): Promise<void> {
  const { ledger, logger } = services()
  const { identity } = req.validatedBody

  await ledger.settings.saveIdentity({ identity })
  logger.info(`[sibs] This store was marked as "${identity}" by ${req.auth_context.actor_id}`)
  res.json({ settings: await ledger.settings.describe() })
}
