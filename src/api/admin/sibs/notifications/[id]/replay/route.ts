import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { resolveSibs } from "../../../../../../modules/sibs"
import {
  findNotification,
  retrieveNotification,
} from "../../../../../../modules/sibs/desk/notifications"
import type { SibsNotificationResponse } from "../../../../../../types/notifications"
import { replaySibsNotificationsWorkflow } from "../../../../../../workflows"

export async function POST(
  req: AuthenticatedMedusaRequest,
  res: MedusaResponse<SibsNotificationResponse>
): Promise<void> {
  const { db } = resolveSibs(req.scope)
  const { id } = await findNotification(db, String(req.params.id))

  await replaySibsNotificationsWorkflow(req.scope).run({ input: { id } })
  res.json(await retrieveNotification(db, id))
}
