import { MedusaError } from "@medusajs/framework/utils"

import { PHONE_FAULT_MESSAGES, readPhone } from "../../domain/phone"
import { reasonOfCode } from "../../domain/states"
import type { FailureReason } from "../../domain/vocabulary"
import type { SpgError } from "../../spg/errors"

const DECLINE_MESSAGES: Partial<Record<FailureReason, string>> = {
  phone_not_registered: "This phone number has no MB WAY. Use another number or another method.",
  phone_invalid: "SIBS did not accept this phone number. Check it, or use another method.",
  insufficient_funds: "The payment was declined for lack of funds. Use another method.",
}

/** A 400 with a sentence for the person, and a `code` for a page that has its own words. */
export function notAllowed(message: string, code?: string): MedusaError {
  return new MedusaError(MedusaError.Types.NOT_ALLOWED, message, code)
}

/** Why a try could not start, for the shopper. */
export function startRefusal(error: SpgError): MedusaError {
  if (error.fault !== "declined") {
    const message = `The payment could not be started, and nothing was charged. ${error.message}`
    return notAllowed(message, "sibs_unavailable")
  }
  const reason = reasonOfCode(error.code, "declined")
  const message = DECLINE_MESSAGES[reason] ?? `The payment could not be started. ${error.message}`
  return notAllowed(message, reason)
}

/** The phone as SPG wants it, or null if none was given. */
export function phoneOrRefuse(input: unknown): string | null {
  const text = typeof input === "number" ? String(input) : (input ?? "")
  if (typeof text === "string" && text.trim() === "") return null

  const reading = typeof text === "string" ? readPhone(text) : ({ fault: "malformed" } as const)
  if ("phone" in reading) return reading.phone
  const { fault } = reading
  throw new MedusaError(
    MedusaError.Types.INVALID_DATA,
    PHONE_FAULT_MESSAGES[fault],
    `phone_${fault}`
  )
}
