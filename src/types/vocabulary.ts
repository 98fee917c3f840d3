export type {
  Method,
  NotificationStatus,
  OperationKind,
  ProblemAction,
  ProblemKind,
  AttemptState,
} from "../domain/shared/vocabulary"
