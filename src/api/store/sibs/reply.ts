import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { Refusal } from "../../../domain/shared/refusals"
import type { SibsShopperPayment } from "../../../domain/shopper/payment"
import { services } from "../../../use-cases/services"
import { viewPayment } from "../../../use-cases/start/view-payment"
import { tokenOf } from "./validators"

/** Medusa has no error type for 429 or 503, so the status goes by the code. */
const STATUS_OF_CODE = new Map([
  ["too_many_tries", 429],
  ["too_many_requests", 429],
  ["sibs_unavailable", 503],
])

export function viewAsShopper(req: MedusaRequest): Promise<SibsShopperPayment> {
  return viewPayment(services(), tokenOf(req))
}

export async function sendOutcome(
  req: MedusaRequest,
  res: MedusaResponse<{ payment: SibsShopperPayment } | Refusal>,
  refusal: Refusal | null
): Promise<void> {
  if (refusal) res.status(statusOfRefusal(refusal)).json(refusal)
  else res.json({ payment: await viewAsShopper(req) })
}

export function statusOfRefusal({ code }: Pick<Refusal, "code">): number {
  return STATUS_OF_CODE.get(code) ?? 400
}
