import { z } from "@medusajs/framework/zod"

import { MAX_CENTS, toCents } from "../domain/shared/money"
import { fitText } from "../domain/shared/text"

/** SPG adds and drops fields without notice, so one that cannot be read counts as absent. */
export function lenient<Value>(schema: z.ZodType<Value>): z.ZodType<Value | undefined> {
  return schema.optional().catch(undefined)
}

const scalar = z.union([z.string(), z.number()]).transform((value) => String(value).trim())
export const text = lenient(z.string().transform((value) => fitText(value, 200)))
export const keyword = lenient(scalar.transform((value) => fitText(value, 40).toUpperCase()))
export const identifier = lenient(scalar.pipe(z.string().regex(/^[\x21-\x7e]{1,200}$/)))
export const opaque = lenient(z.string().regex(/^[\x20-\x7e]+$/))
export const instant = lenient(
  scalar.pipe(z.iso.datetime({ offset: true })).transform((value) => new Date(value).toISOString())
)
export const cents = lenient(
  scalar
    .pipe(z.string().regex(/^\d{1,8}(\.\d{1,20})?$/))
    .transform(toCents)
    .pipe(z.number().max(MAX_CENTS))
)

export function digits(length: number): z.ZodType<string | undefined> {
  // Sent as a number, a reference would have lost its leading zeros.
  const padded = scalar.pipe(z.string().regex(/^\d{1,15}$/))
  return lenient(padded.transform((value) => value.padStart(length, "0")))
}

/** A token or a mandate's id. As a JSON number, 20 digits would have been rounded to another's. */
export const secretId = lenient(
  z.union([
    z
      .string()
      .trim()
      .regex(/^[\x21-\x7e]{1,2000}$/),
    z.int().transform(String),
  ])
)

/** The day as SIBS wrote it, whatever time and zone follow. */
export const day = lenient(scalar.transform((value) => value.slice(0, 10)).pipe(z.iso.date()))
