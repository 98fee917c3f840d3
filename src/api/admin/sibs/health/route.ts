import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { assessHealth } from "../../../../modules/sibs/desk/health/assess"
import type { SibsHealthResponse } from "../../../../types/health"
import { gatherFacts } from "./helpers"

export async function GET(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsHealthResponse>
): Promise<void> {
  res.json({ health: assessHealth(await gatherFacts(req.scope)) })
}
