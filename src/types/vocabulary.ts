export type {
  Method,
  NotificationStatus,
  ProblemAction,
  ProblemKind,
  TransactionState,
} from "../domain/vocabulary"
