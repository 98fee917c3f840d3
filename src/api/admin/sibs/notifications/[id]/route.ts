import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsNotificationResponse } from "../../../../../types/notifications"
import { doors } from "../../../../../use-cases/services"

export async function GET(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsNotificationResponse>
): Promise<void> {
  res.json(await doors().ledger.reports.retrieveNotification(String(req.params.id)))
}
