import { notAllowed } from "./refusals"

/** How often a shopper may ask for a new attempt on one link. */
export const MAX_RETRIES = 10

export function tooManyAttempts(): Error {
  const message = `An order allows ${MAX_RETRIES} tries, and they are used up. Contact the shop.`
  return notAllowed(message, "too_many_tries")
}

export function notPayable(): Error {
  return notAllowed("This order is not waiting for a payment.", "not_payable")
}
