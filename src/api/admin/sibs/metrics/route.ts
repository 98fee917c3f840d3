import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { gatherFacts } from "../../../../use-cases/admin/health/facts"
import { metricsOf } from "../../../../use-cases/admin/metrics"
import { services } from "../../../../use-cases/services"

export async function GET(
  _req: AuthenticatedMedusaRequest,
  res: MedusaResponse<string>
): Promise<void> {
  const registry = metricsOf(await gatherFacts(services()))
  res.type(registry.contentType).send(await registry.metrics())
}
