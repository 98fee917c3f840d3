import { checkAttempt } from "./check/check-attempt"
import { checkOutsideOperation } from "./check/check-outside-operation"
import { sendEmail } from "./emails/send-email"
import { advanceLookup } from "./lookups/look-up"
import { advanceOperation } from "./operations/advance-operation"
import { matchNotifications } from "./receive/match-notifications"
import { followMethod } from "./saved-methods/follow-method"
import type { Doors } from "./services"
import { emitEvents } from "./settle/emit-events"
import { settleOrder } from "./settle/settle-order"

/** Starts on whatever is due, and returns at once. */
export function workOnWhatIsDue(doors: Doors): void {
  doors.ledger.work({
    matchNotifications: () => matchNotifications(doors),
    checkAttempt: (attempt) => checkAttempt(doors, attempt),
    checkOutsideOperation: (operation) => checkOutsideOperation(doors, operation),
    settleOrder: (request) => settleOrder(doors, request),
    advanceOperation: (operation) => advanceOperation(doors, operation),
    advanceLookup: (lookup) => advanceLookup(doors, lookup),
    followMethod: (method) => followMethod(doors, method),
    emitEvents: () => emitEvents(doors),
    sendEmail: (email) => sendEmail(doors, email),
    pausedAccountIds: () => doors.spg.pausedAccountIds(),
  })
}
