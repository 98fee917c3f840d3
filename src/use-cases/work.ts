import { checkAttempt } from "./check/check-attempt"
import { checkOutsideOperation } from "./check/check-outside-operation"
import { sendEmail } from "./emails/send-email"
import { advanceLookup } from "./lookups/look-up"
import { advanceOperation } from "./operations/advance-operation"
import { matchNotifications } from "./receive/match-notifications"
import { followMethod } from "./saved-methods/follow-method"
import type { Services } from "./services"
import { announceMovements, emitEvents } from "./settle/emit-events"
import { settleOrder } from "./settle/settle-order"

/** Starts on whatever is due, and returns at once. */
export function workOnWhatIsDue(services: Services): void {
  services.ledger.work({
    matchNotifications: () => matchNotifications(services),
    checkAttempt: (attempt) => checkAttempt(services, attempt),
    checkOutsideOperation: (operation) => checkOutsideOperation(services, operation),
    settleOrder: (request) => settleOrder(services, request),
    advanceOperation: (operation) => advanceOperation(services, operation),
    advanceLookup: (lookup) => advanceLookup(services, lookup),
    followMethod: (method) => followMethod(services, method),
    announceMovements: () => announceMovements(services),
    emitEvents: () => emitEvents(services),
    sendEmail: (email) => sendEmail(services, email),
    pausedCredentialsIds: () => services.spg.pausedCredentialsIds(),
  })
}
