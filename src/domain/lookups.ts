export const LOOKUP_RESULTS = ["missing", "unknown", "failed", "waiting", "agrees"] as const
