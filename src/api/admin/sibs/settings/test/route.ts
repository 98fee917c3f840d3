import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsConnectionTest } from "../../../../../domain/accounts/settings"
import { testConnection } from "../../../../../use-cases/admin/test-connection"
import { services } from "../../../../../use-cases/services"

export async function POST(
  _req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsConnectionTest>
): Promise<void> {
  res.json(await testConnection(services()))
}
