import type { MedusaNextFunction, MedusaRequest, MedusaResponse } from "@medusajs/framework/http"
import { z } from "@medusajs/framework/zod"

import type {
  SibsRetryRequest,
  SibsShopperPayment,
  SibsShopperPaymentResponse,
} from "../../../domain/shopper/payment"
import { services } from "../../../use-cases/services"
import { cancelPayment } from "../../../use-cases/start/cancel-payment"
import { viewPayment } from "../../../use-cases/start/view-payment"
import { retrySibsPaymentWorkflow } from "../../../workflows"

// Errors that come out of a workflow are plain objects, so they are known by their shape.
const refusalSchema = z.object({
  type: z.enum(["not_allowed", "invalid_data"]),
  code: z.string(),
  message: z.string(),
})
export type Refusal = z.infer<typeof refusalSchema>
export type Outcome = SibsShopperPaymentResponse | Refusal

/** Medusa has no error type for 429 or 503, so the status goes by the code. */
const STATUS_OF_CODE = new Map([
  ["too_many_tries", 429],
  ["too_many_requests", 429],
  ["sibs_unavailable", 503],
])

export function viewAsShopper(req: MedusaRequest): Promise<SibsShopperPayment> {
  return viewPayment(services(), tokenOf(req))
}

export function retryAsShopper(
  req: MedusaRequest,
  { method, phone, save }: SibsRetryRequest
): Promise<Refusal | null> {
  const input = { token: tokenOf(req), method, phone, save, by: "shopper" } as const
  return refusalOf(retrySibsPaymentWorkflow(req.scope).run({ input }))
}

export function cancelAsShopper(req: MedusaRequest): Promise<Refusal | null> {
  return refusalOf(cancelPayment(services(), tokenOf(req)))
}

/** A refusal that has a code comes back as a value. */
export async function refusalOf(action: Promise<unknown>): Promise<Refusal | null> {
  try {
    await action
    return null
  } catch (error) {
    const refusal = refusalSchema.safeParse(error)
    if (!refusal.success) throw error
    return refusal.data
  }
}

export async function sendOutcome(
  req: MedusaRequest,
  res: MedusaResponse<Outcome>,
  refusal: Refusal | null
): Promise<void> {
  if (refusal) res.status(statusOfRefusal(refusal)).json(refusal)
  else res.json({ payment: await viewAsShopper(req) })
}

export function statusOfRefusal({ code }: Pick<Refusal, "code">): number {
  return STATUS_OF_CODE.get(code) ?? 400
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
