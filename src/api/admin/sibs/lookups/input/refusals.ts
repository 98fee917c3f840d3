import { MedusaError } from "@medusajs/framework/utils"

export const MEGABYTE = 1024 * 1024
export const MAX_BYTES = 10 * MEGABYTE
export const MAX_IDS = 50_000

type Code = "no_ids" | "too_many_ids" | "too_large" | "old_excel" | "not_text" | "damaged_file"

/** Input that cannot be looked up. The `code` is for a page that has its own words. */
export class InputRefusal extends MedusaError {
  constructor(code: Code, message: string) {
    super(MedusaError.Types.INVALID_DATA, message, code)
  }
}

export const SHORTER_PERIOD = "Export a shorter period, and check each part."
export const SAVE_AGAIN = "Save it as CSV or .xlsx, or paste the ids."

export function tooLarge(): InputRefusal {
  const message = `A lookup takes at most ${MAX_BYTES / MEGABYTE} MB. ${SHORTER_PERIOD}`
  return new InputRefusal("too_large", message)
}

export function notText(what: string): InputRefusal {
  return new InputRefusal("not_text", `This file is ${what}, which cannot be read. ${SAVE_AGAIN}`)
}
