import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsNotificationListResponse } from "../../../../types/lists"
import { services } from "../../../../use-cases/services"
import type { AdminGetSibsNotificationsParams } from "./validators"

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminGetSibsNotificationsParams>,
  res: MedusaResponse<SibsNotificationListResponse>
): Promise<void> {
  res.json(await services().ledger.reports.listNotifications(req.validatedQuery))
}
