import { parseJson } from "../../../domain/shared/decode"
import { HIDDEN, maskPhones, PHONE_IN_TEXT } from "../../../domain/shopper/phone"

/** Deeper than anything SIBS sends, and far too shallow to overflow a stack. */
const MAX_DEPTH = 16

const PRIVATE_KEY =
  /phone|mobile|msisdn|alias|token|signature|secret|password|context|mail|iban|customer|clientName|address|holder|mandateId|secureCode|^pan$|cardNumber/i
/** Says what kind of token it is, and nothing of whose. */
const TOKEN_TYPE_KEY = "tokenType"
/** Values that may look like a mobile number, and are not one. */
const NINE_DIGIT_KEY = /^reference$|transactionId$|^notificationId$|^terminalId$/i

export function maskError(error: string | null): string | null {
  return error === null ? null : maskPhones(error)
}

export function maskPayload(plaintext: string | null): unknown {
  return plaintext === null ? null : mask(parseJson(plaintext) ?? null, "", false, 0)
}

/** The payload without its private fields, and with no digit of any phone. */
export function redactPayload(plaintext: string): string {
  return JSON.stringify(maskPayload(plaintext), (key, value: unknown) =>
    PRIVATE_KEY.test(key) ? undefined : value
  ).replace(new RegExp(`${HIDDEN}\\d{3}`, "g"), HIDDEN)
}

function mask(value: unknown, key: string, isPrivate: boolean, depth: number): unknown {
  if (typeof value === "string" || typeof value === "number") {
    return maskScalar(value, key, isPrivate)
  }
  if (typeof value !== "object" || value === null) return value
  if (depth === MAX_DEPTH) return "…"
  if (Array.isArray(value)) return value.map((item) => mask(item, key, isPrivate, depth + 1))

  return Object.fromEntries(
    Object.entries(value).map(([name, item]) => [
      maskPhones(name),
      mask(item, name, name !== TOKEN_TYPE_KEY && (isPrivate || PRIVATE_KEY.test(name)), depth + 1),
    ])
  )
}

function maskScalar(value: string | number, key: string, isPrivate: boolean): string | number {
  const text = String(value)
  if (isPrivate) return text.match(PHONE_IN_TEXT)?.[0] === text ? maskPhones(text) : HIDDEN
  if (NINE_DIGIT_KEY.test(key) && /^\d{9}$/.test(text)) return value

  const masked = maskPhones(text)
  return masked === text ? value : masked
}
