import { z } from "@medusajs/framework/zod"

import type { CardFacts } from "../domain/attempts/report"
import { keyword, lenient, secretId, text } from "./fields"

const BRANDS: [CardFacts["brand"], RegExp][] = [
  ["visa", /^4/],
  ["mastercard", /^(5[1-5]|2[2-7])/],
  ["amex", /^3[47]/],
]

/** SIBS does not say how it writes a card's expiry. */
const EXPIRY_FORMATS = [
  /^(?<year>20\d\d)[-/]?(?<month>0[1-9]|1[0-2])/,
  /^(?<month>0[1-9]|1[0-2])[-/](?<year>(20)?\d\d)$/,
]

/** `token` in a payload. For MB WAY it holds the phone, which is no card. */
export const cardBlock = lenient(
  z
    .object({ tokenType: keyword, value: secretId, maskedPAN: text, expireDate: text })
    .refine(({ tokenType, maskedPAN }) => (tokenType ? tokenType === "CARD" : maskedPAN))
    .transform(({ tokenType, value, maskedPAN = "", expireDate = "" }): CardFacts => {
      const expiry = EXPIRY_FORMATS.map((format) => format.exec(expireDate)?.groups).find(Boolean)
      return {
        token: tokenType && value ? value : null,
        brand: BRANDS.find(([, firstDigits]) => firstDigits.test(maskedPAN))?.[0] ?? null,
        last4: /\d{4}$/.exec(maskedPAN)?.[0] ?? null,
        exp_month: expiry ? Number(expiry.month) : null,
        exp_year: expiry ? 2000 + (Number(expiry.year) % 100) : null,
      }
    })
)
