import { z } from "@medusajs/framework/zod"

/** A request that the simulator turns down on purpose. `code` is SPG's return code. */
export class Refusal extends Error {
  constructor(
    readonly httpStatus: number,
    message: string,
    readonly code: string = "E0101"
  ) {
    super(message)
  }
}

export function toRefusal(error: unknown): Refusal {
  if (error instanceof Refusal) return error
  if (error instanceof z.ZodError) {
    const faults = error.issues.map(
      ({ path, message }) => `${path.join(".") || "body"}: ${message}`
    )
    return new Refusal(400, faults.join("; "))
  }
  return new Refusal(500, error instanceof Error ? error.message : String(error), "T9999")
}
