import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsSettingsError, SibsSettingsResponse } from "../../../../domain/accounts/settings"
import { services } from "../../../../use-cases/services"
import { replyToSave } from "./helpers"

export async function GET(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsSettingsResponse>
): Promise<void> {
  res.json({ settings: await services().ledger.settings.describe(originOf(req)) })
}

export function POST(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsSettingsResponse | SibsSettingsError>
): Promise<void> {
  const { settings } = services().ledger
  return replyToSave(req, res, "Settings", async (input) => {
    await settings.update(input, originOf(req))
    return { settings: await settings.describe() }
  })
}

function originOf(req: AuthenticatedMedusaRequest): string | undefined {
  const address = `${req.protocol}://${req.get("host")}`
  return URL.canParse(address) ? new URL(address).origin : undefined
}
