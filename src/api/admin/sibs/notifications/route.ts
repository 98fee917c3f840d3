import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { resolveSibs } from "../../../../modules/sibs"
import { listNotifications } from "../../../../modules/sibs/desk/notifications"
import type { SibsNotificationListResponse } from "../../../../types/lists"
import type { AdminGetSibsNotificationsParams } from "./validators"

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminGetSibsNotificationsParams>,
  res: MedusaResponse<SibsNotificationListResponse>
): Promise<void> {
  res.json(await listNotifications(resolveSibs(req.scope).db, req.validatedQuery))
}
