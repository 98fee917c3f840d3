import { orderFields } from "../../../domain/shared/order-number"
import { notFound } from "../../../domain/shared/refusals"
import { readSearch } from "../../../domain/shared/search"
import { cleanId } from "../../../domain/shared/text"
import type { NotificationStatus } from "../../../domain/shared/vocabulary"
import type { SibsNotificationListResponse } from "../../../types/lists"
import type { SibsNotification, SibsNotificationResponse } from "../../../types/notifications"
import { type Db, type NotificationRow, notifications } from "../db/rows"
import { maskError, maskPayload } from "./masking"
import { type OrderOfAttempt, ordersOfAttempts } from "./orders"
import { type DateRange, inOrderOf, type Paging, readPage } from "./paging"
import { type Search, searchAttempts, attemptsOfOrders } from "./search"

export type NotificationFilters = Search & {
  order_id?: string[]
  transaction_id?: string[]
  notification_id?: string[]
  status?: NotificationStatus[]
  created_at?: DateRange
}

export async function listNotifications(
  db: Db,
  query: NotificationFilters & Paging
): Promise<SibsNotificationListResponse> {
  const { q, order_id, transaction_id, notification_id, status, created_at } = query
  const rows = notifications(db)
  if (q) {
    const terms = readSearch(q)
    const attemptIds = await searchAttempts(db, query)
    rows.where((found) => {
      found
        .where({ id: terms.id })
        .orWhere({ notification_id: terms.id })
        .orWhere({ spg_transaction_id: terms.id })
        .orWhereIn("transaction_id", attemptIds)
    })
  }
  if (transaction_id) {
    rows.where((known) => {
      known
        .whereIn("spg_transaction_id", transaction_id)
        .orWhereIn("transaction_id", transaction_id)
    })
  }
  if (order_id) rows.whereIn("transaction_id", await attemptsOfOrders(db, order_id))
  if (notification_id) rows.whereIn("notification_id", notification_id)

  const { ids, page } = await readPage(
    db,
    { rows, among: { status }, during: { created_at } },
    query
  )
  const found = inOrderOf(ids, await notifications(db).whereIn("id", ids))
  const orders = await ordersOfAttempts(
    db,
    found.map((row) => row.transaction_id)
  )
  return {
    notifications: found.map((row) => present(row, orders.get(row.transaction_id))),
    ...page,
  }
}

export async function retrieveNotification(db: Db, id: string): Promise<SibsNotificationResponse> {
  const row = await findNotification(db, id)
  const orders = await ordersOfAttempts(db, [row.transaction_id])
  const notification = present(row, orders.get(row.transaction_id))
  return { notification: { ...notification, payload: maskPayload(row.payload) } }
}

/** The notification that goes by this id, ours or SIBS'. */
export async function findNotification(db: Db, given: string): Promise<NotificationRow> {
  const id = cleanId(given)
  const row =
    (await notifications(db).where({ id }).first()) ??
    (await notifications(db).where({ notification_id: id }).first())
  if (row) return row
  throw notFound("No SIBS notification has this id.")
}

function present(row: NotificationRow, order: OrderOfAttempt | undefined): SibsNotification {
  return {
    id: row.id,
    notification_id: row.notification_id,
    transaction_id: row.spg_transaction_id,
    sibs_transaction_id: row.transaction_id,
    ...orderFields(order),
    payment_status: row.payment_status,
    status: row.status,
    ignored_because: row.ignored_because,
    deliveries: row.deliveries,
    attempts: row.attempts,
    last_error: maskError(row.last_error),
    last_delivered_at: row.last_delivered_at.toISOString(),
    processed_at: row.processed_at?.toISOString() ?? null,
    created_at: row.created_at.toISOString(),
  }
}
