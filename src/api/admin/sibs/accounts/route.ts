import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type {
  SibsAccountListResponse,
  SibsAccountResponse,
  SibsSettingsError,
} from "../../../../domain/accounts/settings"
import { saveAccount } from "../../../../use-cases/admin/save-account"
import { services } from "../../../../use-cases/services"
import { replyToSave } from "../settings/helpers"

export async function GET(
  _req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsAccountListResponse>
): Promise<void> {
  res.json({ accounts: await services().ledger.settings.describeAccounts() })
}

export function POST(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsAccountResponse | SibsSettingsError>
): Promise<void> {
  return replyToSave(req, res, "A new account", async (input) => ({
    account: await saveAccount(services(), null, input),
  }))
}
