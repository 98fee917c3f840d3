import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { resolveSibs } from "../../../../../modules/sibs"
import { testConnection } from "../../../../../modules/sibs/settings/test-connection"
import type { SibsConnectionTest } from "../../../../../types/settings"

export async function POST(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsConnectionTest>
): Promise<void> {
  res.json(await testConnection(resolveSibs(req.scope)))
}
