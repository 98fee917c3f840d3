import type { SibsOrderFields } from "../domain/shared/order-number"
import type { NotificationStatus } from "../domain/shared/vocabulary"

export type SibsNotification = SibsOrderFields & {
  id: string
  /** SIBS' `notificationID`. */
  notification_id: string
  /** SIBS' id of the transaction. */
  transaction_id: string | null
  /** Our id of it, for `/admin/sibs/transactions/:id`. Null until the two are matched. */
  sibs_transaction_id: string | null
  /** SIBS' own word, such as `Success`. */
  payment_status: string | null
  status: NotificationStatus
  ignored_because: string | null
  deliveries: number
  attempts: number
  last_error: string | null
  last_delivered_at: string
  processed_at: string | null
  created_at: string
}

export type SibsNotificationResponse = {
  /** The payload has phones and tokens masked. It is null once retention has cleared it. */
  notification: SibsNotification & { payload: unknown }
}

export type SibsReplayResponse = { count: number }
