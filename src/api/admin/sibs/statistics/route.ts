import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { resolveSibs } from "../../../../modules/sibs"
import { readStatistics } from "../../../../modules/sibs/desk/statistics"
import type { SibsStatisticsResponse } from "../../../../types/statistics"

export async function GET(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsStatisticsResponse>
): Promise<void> {
  res.json({ statistics: await readStatistics(resolveSibs(req.scope).db, new Date()) })
}
