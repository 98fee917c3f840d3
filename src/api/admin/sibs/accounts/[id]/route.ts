import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type {
  SibsAccountResponse,
  SibsSettingsError,
} from "../../../../../domain/accounts/settings"
import { saveAccount } from "../../../../../use-cases/admin/save-account"
import { services } from "../../../../../use-cases/services"
import { replyToSave } from "../../settings/helpers"
import { idOf } from "../../validators"

export async function GET(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsAccountResponse>
): Promise<void> {
  res.json({ account: await services().ledger.settings.describeAccount(idOf(req)) })
}

export function POST(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsAccountResponse | SibsSettingsError>
): Promise<void> {
  const id = idOf(req)
  return replyToSave(req, res, `Account ${id}`, async (input) => ({
    account: await saveAccount(services(), id, input),
  }))
}
