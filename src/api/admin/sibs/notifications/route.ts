import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsNotificationListResponse } from "../../../../types/lists"
import { listNotifications } from "../../../../use-cases/admin/notifications"
import { services } from "../../../../use-cases/services"
import { readerOf } from "../policies"
import type { AdminGetSibsNotificationsParams } from "./validators"

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminGetSibsNotificationsParams>,
  res: MedusaResponse<SibsNotificationListResponse>
): Promise<void> {
  res.json(await listNotifications(services(), await readerOf(req), req.validatedQuery))
}
