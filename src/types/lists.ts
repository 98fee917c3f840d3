import type { SibsMovement } from "../domain/shared/event-payloads"
import type { SibsNotification } from "./notifications"
import type { SibsProblem } from "./problems"
import type { SibsTransaction } from "./transactions"

export type SibsPage = {
  count: number
  /** Counting stopped 10,000 rows past `offset`, and there are more. */
  count_capped: boolean
  /** A search by buyer stopped short of the oldest orders, which may match too. */
  search_capped?: boolean
  offset: number
  limit: number
}

export type SibsTransactionListResponse = SibsPage & { transactions: SibsTransaction[] }
export type SibsNotificationListResponse = SibsPage & { notifications: SibsNotification[] }
export type SibsProblemListResponse = SibsPage & { problems: SibsProblem[] }
export type SibsMovementListResponse = SibsPage & { movements: SibsMovement[] }
