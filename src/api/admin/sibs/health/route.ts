import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { doors } from "../../../../use-cases/doors"
import { assessHealth } from "../../../../use-cases/report/health/assess"
import type { SibsHealthResponse } from "../../../../types/health"
import { gatherFacts } from "../../../../use-cases/report/health/facts"

export async function GET(
  _req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsHealthResponse>
): Promise<void> {
  res.json({ health: assessHealth(await gatherFacts(doors())) })
}
