// What a logged-in customer chose when a session was made. A cart's id and `pay_url` need no login,
// so they can set a choice in motion, and can neither make one nor change what it pays for.
import { createHash } from "node:crypto"

import type { Config } from "../accounts/config"
import { whyLiveCallsBlocked } from "../accounts/copies"
import { isTestMoney } from "../accounts/modes"
import type { SibsSettingValues } from "../accounts/settings"
import { isLive } from "../attempts/attempts"
import { hasMoney } from "../attempts/states"
import type { Attempt, PaymentRequest } from "../shared/records"
import { notAllowed } from "../shared/refusals"
import { elapsedMs, HOUR } from "../shared/time"
import type { Payer } from "../shopper/payer"
import type { SibsShopperPayment } from "../shopper/payment"
import { kindsTurnedOn, SAVED_RULES_OF } from "./kinds"
import type { SavedMethod } from "./saved-method"

const CHOICE_LIFETIME_MS = HOUR

/** Who gets the goods, where, and for how much. */
export function fingerprintOf({ customer_id, details }: Payer, cents: number): string {
  return createHash("sha256")
    .update(JSON.stringify([customer_id, details, cents]))
    .digest("base64url")
}

export function isChoiceFresh({ chosen_at }: PaymentRequest, now: Date): boolean {
  return chosen_at !== null && elapsedMs(chosen_at, now) < CHOICE_LIFETIME_MS
}

/** A choice is good for a request's first attempt, and for no other. */
export function awaitsChosenMethod(request: PaymentRequest): boolean {
  return request.payment_method_id !== null && request.current_transaction_id === null
}

/** Whether a saved method's money would now pay for something that its owner did not choose. */
export function isRedirected(attempt: Attempt, request: PaymentRequest, payer: Payer): boolean {
  return (
    isTiedToDetails(attempt, request) &&
    request.fingerprint !== fingerprintOf(payer, attempt.amount_cents)
  )
}

export function isTiedToDetails(attempt: Attempt, request: PaymentRequest): boolean {
  return attempt.payment_method_id !== null && request.fingerprint !== null
}

export function refuseSavedMethod(message: string): Error {
  return notAllowed(message, "saved_method_unavailable")
}

/** The same for an id that is somebody else's and for one that does not exist. */
export function ownMethod(method: SavedMethod | null, customerId: string | null): SavedMethod {
  if (method && !method.removed_at && method.customer_id === customerId) return method
  throw refuseSavedMethod("The customer has no such saved payment method.")
}

export type Use = {
  by: "customer" | "merchant"
  /** The account of the cart's or order's sales channel. A renewal has neither yet. */
  credentialsId: string | null
}

/** Why the store may not use a customer's method like this, however it stands at SIBS. */
export function whyUnusable(method: SavedMethod, use: Use, config: Config): string | null {
  const { setting, paysAtCheckout } = SAVED_RULES_OF[method.kind]
  if (!kindsTurnedOn(config.values).includes(method.kind)) {
    return `The setting ${setting} is off, so this saved payment method cannot be used.`
  }
  if (use.by === "merchant" && method.usage !== "off_session") {
    return "The customer saved this payment method for their own purchases, so the shop cannot charge it."
  }
  if (use.by === "customer" && !paysAtCheckout) {
    return "This card was saved for charges by the shop, and cannot pay in a checkout."
  }
  if ((use.credentialsId ?? method.account_id) !== method.account_id) {
    return "This payment method was saved with another SIBS account than this sales channel's."
  }
  if (isTestMoney(config, method.account_id)) {
    return "This payment method was saved with a test account, and the store is now live."
  }
  if (method.status === "pending") return "The customer has not approved this payment method yet."
  return whyLiveCallsBlocked(config, method.account_id)
}

/** All that the holder of a `pay_url` learns of saved methods: nothing of any one of them. */
export function savedStepOf(
  request: PaymentRequest,
  shown: Attempt | undefined,
  values: SibsSettingValues,
  now: Date
): SibsShopperPayment["saved_method"] {
  if (shown?.is_charge) return "charged"
  if (shown?.save_as && (isLive(shown) || hasMoney(shown.state))) return "saving"
  if (!isChoiceFresh(request, now)) return null
  if (awaitsChosenMethod(request)) return "chosen"
  return values.mbway_mandates && !request.save_usage ? "offered" : null
}
