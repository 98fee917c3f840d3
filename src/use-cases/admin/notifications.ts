import type { NotificationFilters, Paging } from "../../modules/sibs"
import type { SibsNotificationListResponse } from "../../types/lists"
import type { SibsNotificationResponse } from "../../types/notifications"
import type { Services } from "../services"
import type { Reader } from "./buyers"
import { withOrderLabels } from "./order-labels"
import { search } from "./search"

export async function listNotifications(
  services: Services,
  reader: Reader,
  query: NotificationFilters & Paging
): Promise<SibsNotificationListResponse> {
  const { page } = await search(services, reader, query.q, (matches) =>
    services.ledger.reports.listNotifications({ ...query, matches })
  )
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
