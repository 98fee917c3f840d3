// What `medusa-payment-sibs/types` exports. Whatever is added here stays for good.
export type * from "./erasures"
export type * from "./emails"
export type * from "../domain/shared/event-payloads"
export type * from "./health"
export type * from "./lists"
export type * from "./lookups"
export type * from "./notifications"
export type * from "./orders"
export type * from "../domain/saved-methods/payloads"
export type * from "./problems"
export type * from "../domain/accounts/settings"
export type * from "../domain/shopper/payment"
export type * from "./statistics"
export type * from "./transactions"
export type {
  FailureReason as SibsFailureReason,
  Method as SibsMethod,
  NotificationStatus as SibsNotificationStatus,
  ProblemAction as SibsProblemAction,
  ProblemKind as SibsProblemKind,
  AttemptState as SibsTransactionState,
} from "../domain/shared/vocabulary"
