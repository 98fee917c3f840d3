import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsHealthResponse } from "../../../../types/health"
import { assessHealth } from "../../../../use-cases/admin/health/assess"
import { gatherFacts } from "../../../../use-cases/admin/health/facts"
import { services } from "../../../../use-cases/services"

export async function GET(
  _req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsHealthResponse>
): Promise<void> {
  res.json({ health: assessHealth(await gatherFacts(services())) })
}
