import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsLookupDetailResponse } from "../../../../../types/lookups"
import { withOrderLabels } from "../../../../../use-cases/admin/order-labels"
import { services } from "../../../../../use-cases/services"
import type { AdminGetSibsLookupParams } from "../validators"

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminGetSibsLookupParams>,
  res: MedusaResponse<SibsLookupDetailResponse>
): Promise<void> {
  const { reports } = services().ledger
  const page = await reports.retrieveLookupEntries(String(req.params.id), req.validatedQuery)
  res.json({ ...page, entries: await withOrderLabels(services(), page.entries) })
}
