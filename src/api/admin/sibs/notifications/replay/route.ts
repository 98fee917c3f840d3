import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsReplayResponse } from "../../../../../types/notifications"
import { replaySibsNotificationsWorkflow } from "../../../../../workflows"
import type { AdminReplaySibsNotifications } from "../validators"

export async function POST(
  req: AuthenticatedMedusaRequest<AdminReplaySibsNotifications>,
  res: MedusaResponse<SibsReplayResponse>
): Promise<void> {
  const { result } = await replaySibsNotificationsWorkflow(req.scope).run({
    input: req.validatedBody,
  })
  res.json({ count: result.count })
}
