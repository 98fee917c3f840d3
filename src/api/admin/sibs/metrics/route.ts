import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { doors } from "../../../../use-cases/doors"
import { metricsOf } from "../../../../use-cases/report/metrics"
import { gatherFacts } from "../../../../use-cases/report/health/facts"

export async function GET(
  _req: AuthenticatedMedusaRequest,
  res: MedusaResponse<string>
): Promise<void> {
  const registry = metricsOf(await gatherFacts(doors()))
  res.type(registry.contentType).send(await registry.metrics())
}
