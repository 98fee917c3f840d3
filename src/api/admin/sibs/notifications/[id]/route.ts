import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsNotificationResponse } from "../../../../../types/notifications"
import { services } from "../../../../../use-cases/services"

export async function GET(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsNotificationResponse>
): Promise<void> {
  res.json(await services().ledger.reports.retrieveNotification(String(req.params.id)))
}
