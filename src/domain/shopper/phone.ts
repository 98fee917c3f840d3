import { parsePhoneNumberFromString, type PhoneNumber } from "libphonenumber-js/max"

import { cleanPasted } from "../shared/text"

export type PhoneFault = "malformed" | "too_short" | "too_long" | "not_mobile"
export type PhoneReading = { phone: string } | { fault: PhoneFault }

export const PHONE_FAULT_MESSAGES: Record<PhoneFault, string> = {
  malformed: "That is not a phone number. Enter the mobile number that you use with MB WAY.",
  too_short: "The phone number is too short. A Portuguese mobile number has 9 digits.",
  too_long: "The phone number is too long. Start a foreign number with + and its country code.",
  not_mobile: "The phone number is a landline or service number. MB WAY needs a mobile number.",
}

const MAX_INPUT_LENGTH = 64
const PORTUGUESE_DIGITS = 9
/** What comes along from a link, a spreadsheet's cell, a signature or a sentence. */
const LABEL = /^('|(telem[oó]vel|telefone|tele?m|telf?|tlm|phone|mobile|mb ?way)[\s.:]*)/i
const PUNCTUATION = /[\s.,;!]+$/

/** Reads a phone as people type it, and gives it as SPG wants it: `351#912345678`. */
export function readPhone(input: string): PhoneReading {
  if (input.length > MAX_INPUT_LENGTH) return { fault: "too_long" }

  const text = cleanPasted(input.normalize("NFKC")).replace(LABEL, "").replace(PUNCTUATION, "")
  if (!/^[\d\s\p{Pd}+#()./]*\d[\d\s)]*$/u.test(text)) return { fault: "malformed" }

  const digits = text.replace(/\D/g, "")
  const statesCountry = /^\(?\s*\+|#/.test(text) && !digits.startsWith("00")
  const number = parsePhoneNumberFromString(statesCountry ? `+${digits}` : digits, "PT")
  if (!number) return { fault: digits.length < PORTUGUESE_DIGITS ? "too_short" : "malformed" }

  const fault = faultOf(number)
  return fault ? { fault } : { phone: `${number.countryCallingCode}#${number.nationalNumber}` }
}

function faultOf(number: PhoneNumber): PhoneFault | null {
  const { length } = number.nationalNumber
  if (number.countryCallingCode === "351") {
    if (length < PORTUGUESE_DIGITS) return "too_short"
    if (length > PORTUGUESE_DIGITS) return "too_long"
    // By the first digit alone, so that a mobile range newer than the library's list still pays.
    return number.nationalNumber.startsWith("9") ? null : "not_mobile"
  }
  if (!number.isValid()) return length < PORTUGUESE_DIGITS ? "too_short" : "malformed"
  return ["MOBILE", "FIXED_LINE_OR_MOBILE"].includes(number.getType() ?? "") ? null : "not_mobile"
}

/** `351#912345678` becomes `+351 ••••••678`. */
export function maskPhone(phone: string): string {
  const [country = "", national = ""] = phone.split("#")
  return `+${country} ${national.slice(-3).padStart(national.length, "•")}`
}

export const HIDDEN = "••••••"

export const PHONE_IN_TEXT =
  /\d{1,3}#\d{4,14}|\+\d(?:[ -]?\d){7,14}|(?<![\w-])(?:(?:00)?351 ?)?9\d\d ?\d{3} ?\d{3}(?![\w-])/g

/** For text that SIBS wrote, which may quote the shopper's phone. */
export function maskPhones(text: string): string {
  return text.replace(PHONE_IN_TEXT, (phone) => `${HIDDEN}${phone.slice(-3)}`)
}
