import type { MedusaRequest } from "@medusajs/framework/http"
import { z } from "@medusajs/framework/zod"

import { lisbonMidnight } from "../../../domain/shared/lisbon"
import { isWholeCents, MAX_CENTS, toEuros } from "../../../domain/shared/money"
import { cleanId } from "../../../domain/shared/text"
import { after } from "../../../domain/shared/time"

const MAX_LIMIT = 1000
const MAX_OFFSET = 1_000_000
const MAX_VALUES = 100
const MAX_NOTE_LENGTH = 1000

type OneOrMany<Item extends z.ZodType> = z.ZodOptional<z.ZodType<z.output<Item>[]>>

/** `state=paid` and `state[]=paid&state[]=expired` both become a list. */
export function oneOrMany<Item extends z.ZodType>(item: Item): OneOrMany<Item> {
  return z.preprocess((value) => [value].flat(), z.array(item).min(1).max(MAX_VALUES)).optional()
}

export const ids = oneOrMany(z.string().transform(cleanId))

const instant = z.iso.datetime({ offset: true }).transform((text) => new Date(text))
const startOfDay = z.iso.date().transform((day) => lisbonMidnight(day))
const endOfDay = z.iso.date().transform((day) => after(lisbonMidnight(day, 1), -1))

function bound(day: z.ZodType<Date, string>): z.ZodOptional<z.ZodType<Date, string>> {
  return z.union([instant, day]).optional()
}

/** A bare date stands for that whole day in Lisbon, so `$lte` takes it in and `$gt` leaves it out. */
export const dateRange = z
  .strictObject({
    $gte: bound(startOfDay),
    $gt: bound(endOfDay),
    $lte: bound(endOfDay),
    $lt: bound(startOfDay),
  })
  .optional()

export const commonFilters = {
  q: z.string().transform(cleanId).optional(),
  order_id: ids,
  /** SIBS' id or ours. */
  transaction_id: ids,
  created_at: dateRange,
}

export const paging = {
  offset: z.coerce.number().int().min(0).max(MAX_OFFSET).default(0),
  limit: z.coerce.number().int().min(0).max(MAX_LIMIT).default(50),
}

export const note = z
  .string()
  .trim()
  .max(MAX_NOTE_LENGTH)
  // Notes are kept as jsonb, which takes neither.
  .refine((text) => !text.includes("\0") && !/\p{Cs}/u.test(text), {
    error: "A note cannot hold a NUL or half a character.",
  })

export const euros = z
  .number()
  .min(0.01)
  .max(toEuros(MAX_CENTS))
  .refine(isWholeCents, { error: "An amount is in whole cents." })

export function idOf(req: MedusaRequest): string {
  return cleanId(String(req.params.id))
}
