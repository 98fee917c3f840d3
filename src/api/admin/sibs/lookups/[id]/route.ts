import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsLookupDetailResponse } from "../../../../../types/lookups"
import { services } from "../../../../../use-cases/services"
import type { AdminGetSibsLookupParams } from "../validators"

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminGetSibsLookupParams>,
  res: MedusaResponse<SibsLookupDetailResponse>
): Promise<void> {
  const { reports } = services().ledger
  res.json(await reports.retrieveLookupEntries(String(req.params.id), req.validatedQuery))
}
