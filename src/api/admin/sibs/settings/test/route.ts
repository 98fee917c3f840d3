import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsConnectionTest } from "../../../../../types/settings"
import { testConnection } from "../../../../../use-cases/configure/test-connection"
import { doors } from "../../../../../use-cases/doors"

export async function POST(
  _req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsConnectionTest>
): Promise<void> {
  res.json(await testConnection(doors()))
}
