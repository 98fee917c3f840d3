import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { InvalidSettings } from "../../../../modules/sibs"
import type { SibsSettingsError, SibsSettingsResponse } from "../../../../types/settings"
import { doors } from "../../../../use-cases/doors"

export async function GET(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsSettingsResponse>
): Promise<void> {
  res.json({ settings: await doors().ledger.settings.describe(originOf(req)) })
}

/** No workflow: its engine would keep the input, secrets and all, in Redis. */
export async function POST(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsSettingsResponse | SibsSettingsError>
): Promise<void> {
  const {
    ledger: { settings },
    logger,
  } = doors()
  try {
    await settings.update(req.body ?? {}, originOf(req))
  } catch (error) {
    if (!(error instanceof InvalidSettings)) throw error
    res.status(400).json({ type: "invalid_data", message: error.message, errors: error.errors })
    return
  }
  const fields = Object.keys(req.body ?? {}).join(", ")
  logger.info(`[sibs] Settings saved by ${req.auth_context.actor_id}: ${fields}`)
  res.json({ settings: await settings.describe() })
}

function originOf(req: AuthenticatedMedusaRequest): string | undefined {
  const address = `${req.protocol}://${req.get("host")}`
  return URL.canParse(address) ? new URL(address).origin : undefined
}
