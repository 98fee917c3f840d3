import type { Config } from "../accounts/config"
import { notAllowed } from "../shared/refusals"

/** How often a shopper may ask for a new attempt on one link. */
export const MAX_RETRIES = 10

export function tooManyAttempts(): Error {
  const message = `An order allows ${MAX_RETRIES} tries, and they are used up. Contact the shop.`
  return notAllowed(message, "too_many_tries")
}

/** How many unpaid requests one phone may get in an hour, from all of these accounts together. */
export type PhoneLimit = { perHour: number; credentialsIds: string[] }

/** Null for a test account, whose requests reach no stranger's phone. */
export function phoneLimitOf(
  { values, allCredentials }: Config,
  credentialsId: string
): PhoneLimit | null {
  const credentialsIds = allCredentials.filter(({ mode }) => mode === "live").map(({ id }) => id)
  return credentialsIds.includes(credentialsId)
    ? { perHour: values.mbway_hourly_limit, credentialsIds }
    : null
}

export const TOO_MANY_REQUESTS = "too_many_requests"

export function tooManyRequests(): Error {
  const message =
    "This phone has had too many MB WAY requests in the last hour. Try later, or use another method."
  return notAllowed(message, TOO_MANY_REQUESTS)
}

export function notPayable(): Error {
  return notAllowed("This order is not waiting for a payment.", "not_payable")
}

export function paidAlready(): Error {
  const message =
    "The shop has a payment for this cart already. Do not pay again: contact the shop."
  return notAllowed(message, "not_payable")
}
