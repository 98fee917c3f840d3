import { MedusaError } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"

import { PHONE_FAULT_MESSAGES, readPhone } from "../shopper/phone"

/**
 * What a refusal's sentence names, so that a page can say it in its own words. Sums are in euros.
 * Where one code stands for several sentences, `cause` says which.
 */
export type RefusalDetails = Record<string, string | number>

/** A 400 with a sentence for the person, and a `code` for a page that has its own words. */
export function notAllowed(message: string, code: string, details?: RefusalDetails): MedusaError {
  const error = new MedusaError(MedusaError.Types.NOT_ALLOWED, message, code)
  return Object.assign(error, details && { details })
}

const refusalSchema = z.object({
  type: z.enum(["not_allowed", "invalid_data", "not_found"]),
  code: z.string().nullish().catch(null),
  message: z.string(),
  details: z
    .record(z.string(), z.union([z.string(), z.number()]))
    .optional()
    .catch(undefined),
})

/** One of ours. Medusa's own, and a store's, may have no code. */
export type Refusal = { type: string; code: string; message: string; details?: RefusalDetails }

/** Null for a fault. Errors that come out of a workflow are plain objects, so this goes by shape. */
export function readRefusal(error: unknown): z.infer<typeof refusalSchema> | null {
  return refusalSchema.safeParse(error).data ?? null
}

export function notFound(message: string): MedusaError {
  return new MedusaError(MedusaError.Types.NOT_FOUND, message, "not_found")
}

export function invalidData(message: string, code: string): MedusaError {
  return new MedusaError(MedusaError.Types.INVALID_DATA, message, code)
}

/** The phone as SPG wants it, or null if none was given. */
export function phoneOrRefuse(input: unknown): string | null {
  const text = typeof input === "number" ? String(input) : (input ?? "")
  if (typeof text === "string" && text.trim() === "") return null

  const reading = typeof text === "string" ? readPhone(text) : ({ fault: "malformed" } as const)
  if ("phone" in reading) return reading.phone
  throw invalidData(PHONE_FAULT_MESSAGES[reading.fault], `phone_${reading.fault}`)
}
