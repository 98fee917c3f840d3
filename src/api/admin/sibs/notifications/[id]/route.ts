import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsNotificationResponse } from "../../../../../types/notifications"
import { viewNotification } from "../../../../../use-cases/admin/notifications"
import { services } from "../../../../../use-cases/services"

export async function GET(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsNotificationResponse>
): Promise<void> {
  res.json(await viewNotification(services(), String(req.params.id)))
}
