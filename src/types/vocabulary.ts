export type {
  Method,
  NotificationStatus,
  ProblemAction,
  ProblemKind,
  AttemptState,
} from "../domain/vocabulary"
