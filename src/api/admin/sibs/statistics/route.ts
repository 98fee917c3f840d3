import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsStatisticsResponse } from "../../../../types/statistics"
import { services } from "../../../../use-cases/services"

export async function GET(
  _req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsStatisticsResponse>
): Promise<void> {
  const { ledger, clock } = services()
  const config = await ledger.settings.current()
  res.json({ statistics: await ledger.reports.readStatistics(config, clock.now()) })
}
