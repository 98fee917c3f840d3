import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsNotificationListResponse } from "../../../../types/lists"
import { doors } from "../../../../use-cases/services"
import type { AdminGetSibsNotificationsParams } from "./validators"

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminGetSibsNotificationsParams>,
  res: MedusaResponse<SibsNotificationListResponse>
): Promise<void> {
  res.json(await doors().ledger.reports.listNotifications(req.validatedQuery))
}
