import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { metricsOf } from "../../../../modules/sibs/desk/metrics"
import { gatherFacts } from "../health/helpers"

export async function GET(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<string>
): Promise<void> {
  const registry = metricsOf(await gatherFacts(req.scope))
  res.type(registry.contentType).send(await registry.metrics())
}
