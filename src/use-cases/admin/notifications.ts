import type { NotificationFilters, Paging } from "../../modules/sibs"
import type { SibsNotificationListResponse } from "../../types/lists"
import type { SibsNotificationResponse } from "../../types/notifications"
import type { Services } from "../services"
import { withOrderLabels } from "./order-labels"

export async function listNotifications(
  services: Services,
  query: NotificationFilters & Paging
): Promise<SibsNotificationListResponse> {
  const page = await services.ledger.reports.listNotifications(query)
  return { ...page, notifications: await withOrderLabels(services, page.notifications) }
}

export async function viewNotification(
  services: Services,
  id: string
): Promise<SibsNotificationResponse> {
  const stored = await services.ledger.reports.retrieveNotification(id)
  const [notification = stored.notification] = await withOrderLabels(services, [
    stored.notification,
  ])
  return { notification }
}
