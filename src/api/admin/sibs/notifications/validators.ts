import { z } from "@medusajs/framework/zod"

import { NOTIFICATION_STATUSES } from "../../../../domain/shared/vocabulary"
import { commonFilters, ids, oneOrMany, paging } from "../validators"

export const AdminGetSibsNotificationsParams = z.object({
  ...commonFilters,
  ...paging,
  notification_id: ids,
  status: oneOrMany(z.enum(NOTIFICATION_STATUSES)),
})
export type AdminGetSibsNotificationsParams = z.infer<typeof AdminGetSibsNotificationsParams>

export const AdminReplaySibsNotifications = z.object({ status: z.literal("failed") })
export type AdminReplaySibsNotifications = z.infer<typeof AdminReplaySibsNotifications>
