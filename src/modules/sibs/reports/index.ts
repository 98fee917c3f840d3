// What the admin reads.
export { findAttemptId, listAttempts, retrieveAttempt } from "./attempts"
export { exportRecords } from "./export"
export { listLookups, retrieveLookup, retrieveLookupEntries } from "./lookups"
export { findNotification, listNotifications, retrieveNotification } from "./notifications"
export { ordersOfAttempts, readOpenRequests } from "./orders"
export { listProblems, retrieveProblem } from "./problems"
export { readStatistics } from "./statistics"
export { readVitals } from "./vitals"
