import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { resolveSibs } from "../../../../../modules/sibs"
import { retrieveNotification } from "../../../../../modules/sibs/desk/notifications"
import type { SibsNotificationResponse } from "../../../../../types/notifications"

export async function GET(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsNotificationResponse>
): Promise<void> {
  res.json(await retrieveNotification(resolveSibs(req.scope).db, String(req.params.id)))
}
