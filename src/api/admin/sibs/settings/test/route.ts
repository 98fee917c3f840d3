import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { doors } from "../../../../../use-cases/doors"
import { testConnection } from "../../../../../use-cases/report/test-connection"
import type { SibsConnectionTest } from "../../../../../types/settings"

export async function POST(
  _req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsConnectionTest>
): Promise<void> {
  res.json(await testConnection(doors()))
}
