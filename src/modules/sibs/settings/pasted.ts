import { z } from "@medusajs/framework/zod"

import { decodeBase64 } from "../../../domain/shared/decode"
import { cleanPasted, fitText } from "../../../domain/shared/text"

const KEY_BYTES = 32
const MAX_PASTED_LENGTH = 8192
const MAX_NAME_LENGTH = 80
const MAX_SENDER_LENGTH = 254

export type Refuse = (code: string, message: string) => never
type Read<Value> = (text: string, refuse: Refuse) => Value

/** `read` refuses a text with a code and a cause. */
function typed<Value>(read: Read<Value>): z.ZodType<Value> {
  return z
    .union([z.string().max(MAX_PASTED_LENGTH, "is too long."), z.number()], "must be text.")
    .transform((input, context) =>
      read(String(input), (code, message) => {
        context.addIssue({ code: "custom", message, params: { code } })
        return z.NEVER
      })
    )
}

/** A field that people paste, so `read` gets it cleaned. */
export function pasted<Value>(read: Read<Value>): z.ZodType<Value> {
  return typed((text, refuse) => read(cleanPasted(text), refuse))
}

export function clearable<Value>(schema: z.ZodType<Value>): z.ZodType<Value | null> {
  const isBlank = (input: unknown): boolean => typeof input === "string" && !cleanPasted(input)
  return z.preprocess((input) => (isBlank(input) ? null : input), schema.nullable())
}

export function digits(pattern: RegExp, code: string, message: string): z.ZodType<string> {
  return pasted((text, refuse) => {
    const compact = text.replace(/\s|[.,;]$/g, "")
    return pattern.test(compact) ? compact : refuse(code, message)
  })
}

export function headerValue(label: RegExp): z.ZodType<string> {
  return pasted((text, refuse) => {
    const value = cleanPasted(text.replace(label, "")).replace(/\s/g, "")
    if (!value) return refuse("empty", "is empty.")
    return /^[\x21-\x7e]+$/.test(value)
      ? value
      : refuse("invalid_characters", "has characters that SIBS never uses. Copy it again.")
  })
}

export function numberBetween(lowest: number, highest: number, whole = false): z.ZodType<number> {
  return pasted((text, refuse) => {
    // Three decimals are refused: "1.000" is one to some people and a thousand to others.
    const isNumber = /^\d+([.,](\d{1,2}|\d{4,}))?$|^0[.,]\d+$/.test(text)
    const value = isNumber ? Number(text.replace(",", ".")) : NaN
    const fits = value >= lowest && value <= highest && (!whole || Number.isInteger(value))
    const kind = whole ? "a whole number" : "a number"
    return fits ? value : refuse("out_of_range", `must be ${kind} from ${lowest} to ${highest}.`)
  })
}

export function oneOf<const Choice extends string>(...choices: Choice[]): z.ZodType<Choice> {
  const listed = choices.map((choice) => `"${choice}"`).join(" or ")
  return pasted(
    (text, refuse) =>
      choices.find((choice) => choice === text.toLowerCase()) ??
      refuse("invalid", `must be ${listed}.`)
  )
}

/** Also as text, which is all that an environment variable can hold. */
export const flag: z.ZodType<boolean> = z.preprocess((input) => {
  const word = typeof input === "string" ? cleanPasted(input).toLowerCase() : null
  return word === "true" || word === "false" ? word === "true" : input
}, z.boolean("must be true or false."))

/** Quotes and angle brackets may be part of a name, so they stay. */
export const displayName = typed((text, refuse) => {
  const name = fitText(text, MAX_PASTED_LENGTH)
  if (!name) return refuse("empty", "is empty.")
  return name.length <= MAX_NAME_LENGTH
    ? name
    : refuse("too_long", `must have at most ${MAX_NAME_LENGTH} characters.`)
})

export const sender = typed((text, refuse) => {
  const line = fitText(text, MAX_PASTED_LENGTH)
  const [, name = "", address = cleanPasted(line)] = /^([^<>]*)<([^<>]*)>$/.exec(line) ?? []
  const from = name.trim() ? `${name.trim()} <${address.trim()}>` : address.trim()
  return from.length <= MAX_SENDER_LENGTH && z.email().safeParse(address.trim()).success
    ? from
    : refuse("invalid_sender", "must be an e-mail address, alone or as Name <address>.")
})

export const color = pasted((text, refuse) => {
  const hex = /^#?([\da-f]{3}|[\da-f]{6});?$/.exec(text.toLowerCase())?.[1]
  if (!hex) return refuse("invalid_color", "must be a colour in hexadecimal, such as #1a7f5c.")
  return `#${hex.length === 3 ? hex.replace(/./g, "$&$&") : hex}`
})

export const webhookKey = pasted((text, refuse) => {
  const bytes = decodeBase64(text)
  if (!bytes) return refuse("not_base64", "is not base64. Copy it again from SIBS' Backoffice.")
  return bytes.length === KEY_BYTES
    ? bytes.toString("base64")
    : refuse("key_length", `must be ${KEY_BYTES} bytes in base64, but is ${bytes.length} bytes.`)
})
