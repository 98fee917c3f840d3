import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsNotificationResponse } from "../../../../../../types/notifications"
import { viewNotification } from "../../../../../../use-cases/admin/notifications"
import { services } from "../../../../../../use-cases/services"
import { replaySibsNotificationsWorkflow } from "../../../../../../workflows"

export async function POST(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsNotificationResponse>
): Promise<void> {
  const { reports } = services().ledger
  const { id } = await reports.findNotification(String(req.params.id))

  await replaySibsNotificationsWorkflow(req.scope).run({ input: { id } })
  res.json(await viewNotification(services(), id))
}
