import type { MedusaNextFunction, MedusaRequest, MedusaResponse } from "@medusajs/framework/http"
import { z } from "@medusajs/framework/zod"

import type { SibsRetryRequest } from "../../../types/shopper"
import { retrySibsPaymentWorkflow } from "../../../workflows"

// Errors that come out of a workflow are plain objects, so they are known by their shape.
const refusalSchema = z.object({
  type: z.enum(["not_allowed", "invalid_data"]),
  code: z.string(),
  message: z.string(),
})
export type RetryRefusal = z.infer<typeof refusalSchema>

/** Starts a try for the shopper. A refusal that has a code comes back as a value. */
export async function retryAsShopper(
  req: MedusaRequest,
  request: SibsRetryRequest
): Promise<RetryRefusal | null> {
  try {
    await retrySibsPaymentWorkflow(req.scope).run({
      input: { token: tokenOf(req), method: request.method, phone: request.phone, by: "shopper" },
    })
    return null
  } catch (error) {
    const refusal = refusalSchema.safeParse(error)
    if (!refusal.success) throw error
    return refusal.data
  }
}

/** Medusa has no error type for 429 or 503, so the status goes by the code. */
export function statusOfRefusal({ code }: Pick<RetryRefusal, "code">): number {
  if (code === "too_many_tries") return 429
  return code === "sibs_unavailable" ? 503 : 400
}

export function tokenOf(req: MedusaRequest): string {
  return String(req.params.token)
}

export function forbidCaching(
  _req: MedusaRequest,
  res: MedusaResponse,
  next: MedusaNextFunction
): void {
  res.setHeader("Cache-Control", "no-store")
  next()
}
