import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { retryAsShopper, sendOutcome, type Outcome } from "../../../helpers"
import type { StoreRetrySibsPayment } from "../../../validators"

export async function POST(
  req: MedusaRequest<StoreRetrySibsPayment>,
  res: MedusaResponse<Outcome>
): Promise<void> {
  await sendOutcome(req, res, await retryAsShopper(req, req.validatedBody))
}
