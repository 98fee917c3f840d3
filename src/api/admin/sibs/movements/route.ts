import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsMovementListResponse } from "../../../../types/lists"
import { withOrderLabels } from "../../../../use-cases/admin/order-labels"
import { services } from "../../../../use-cases/services"
import type { AdminGetSibsMovementsParams } from "./validators"

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminGetSibsMovementsParams>,
  res: MedusaResponse<SibsMovementListResponse>
): Promise<void> {
  const { reports, settings } = services().ledger
  const page = await reports.listMovements(await settings.current(), req.validatedQuery)
  res.json({ ...page, movements: await withOrderLabels(services(), page.movements) })
}
