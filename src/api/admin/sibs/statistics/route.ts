import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsStatisticsResponse } from "../../../../types/statistics"
import { doors } from "../../../../use-cases/doors"

export async function GET(
  _req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsStatisticsResponse>
): Promise<void> {
  res.json({ statistics: await doors().ledger.reports.readStatistics(doors().clock.now()) })
}
