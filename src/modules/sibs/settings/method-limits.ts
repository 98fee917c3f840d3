import { DefaultsUtils } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"

import type { SibsMethodLimits } from "../../../domain/accounts/settings"
import { MAX_CENTS, toEuros } from "../../../domain/shared/money"
import { METHODS } from "../../../domain/shared/vocabulary"
import { clearable, numberBetween, pasted } from "./pasted"

const COUNTRIES = new Set(DefaultsUtils.defaultCountries.map(({ alpha2 }) => alpha2.toLowerCase()))

function eurosFrom(lowest: number): z.ZodOptional<z.ZodType<number | null>> {
  return clearable(numberBetween(lowest, toEuros(MAX_CENTS))).optional()
}

const country = pasted((text, refuse) =>
  COUNTRIES.has(text.toLowerCase())
    ? text.toLowerCase()
    : refuse("invalid_country", "must be countries' two-letter codes, such as pt, es.")
)

/** A list, or the text that is typed for one. */
const countries = z.preprocess(
  (input) => (typeof input === "string" ? input.split(/[\s,;]+/).filter(Boolean) : input),
  z.array(country, "must be a list of countries.").max(COUNTRIES.size, "is too long.").nullish()
)

const limit = z
  .strictObject(
    { min: eurosFrom(0), max: eurosFrom(0.01), countries: countries.optional() },
    "must be an object."
  )
  .refine(({ min, max }) => !min || !max || min <= max, {
    message: "has a minimum above its maximum.",
    params: { code: "min_above_max" },
  })
  .transform(({ min, max, countries: codes }) => ({
    ...(min && { min }),
    ...(max && { max }),
    ...(codes?.length && { countries: [...new Set(codes)] }),
  }))

export const methodLimits: z.ZodType<SibsMethodLimits> = z.strictObject(
  Object.fromEntries(METHODS.map((method) => [method, limit.optional()])),
  "must be an object with a key for each method that is limited."
)
