import { z } from "@medusajs/framework/zod"

import type { SibsRetryRequest } from "../../domain/shopper/payment"
import type { Services } from "../services"
import { cancelPayment } from "./cancel-payment"
import { startAnotherAttempt } from "./start-another-attempt"

// Errors that come out of a workflow are plain objects, so they are known by their shape.
const refusalSchema = z.object({
  type: z.enum(["not_allowed", "invalid_data"]),
  code: z.string(),
  message: z.string(),
})
export type Refusal = z.infer<typeof refusalSchema>

export function retryAsShopper(
  services: Services,
  token: string,
  { method, phone, save }: SibsRetryRequest
): Promise<Refusal | null> {
  return refusalOf(startAnotherAttempt(services, { token, method, phone, save, by: "shopper" }))
}

export function cancelAsShopper(services: Services, token: string): Promise<Refusal | null> {
  return refusalOf(cancelPayment(services, token))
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
