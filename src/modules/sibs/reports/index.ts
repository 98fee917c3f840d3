// What the admin reads.
export { exportAttempts, findAttemptId, listAttempts, retrieveAttempt } from "./attempts"
export { listLookups, retrieveLookup, retrieveLookupEntries } from "./lookups"
export { exportMovements, listMovements } from "./movements"
export { findNotification, listNotifications, retrieveNotification } from "./notifications"
export { ordersOfAttempts, readOpenRequests } from "./orders"
export { listProblems, retrieveProblem } from "./problems"
export { readStatistics } from "./statistics"
export { readVitals } from "./vitals"
