import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsMovementListResponse } from "../../../../types/lists"
import { withOrderLabels } from "../../../../use-cases/admin/order-labels"
import { search } from "../../../../use-cases/admin/search"
import { services } from "../../../../use-cases/services"
import { readerOf } from "../policies"
import type { AdminGetSibsMovementsParams } from "./validators"

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminGetSibsMovementsParams>,
  res: MedusaResponse<SibsMovementListResponse>
): Promise<void> {
  const { reports, settings } = services().ledger
  const config = await settings.current()
  const query = req.validatedQuery
  const { page } = await search(services(), await readerOf(req), query.q, (matches) =>
    reports.listMovements(config, { ...query, matches })
  )
  res.json({ ...page, movements: await withOrderLabels(services(), page.movements) })
}
