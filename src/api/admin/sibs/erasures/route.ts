import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsErasureRequest, SibsErasureResponse } from "../../../../types/erasures"
import { eraseCustomer, erasePhone } from "../../../../use-cases/privacy/erase"
import { services } from "../../../../use-cases/services"

export async function POST(
  { validatedBody: shopper }: AuthenticatedMedusaRequest<SibsErasureRequest>,
  res: MedusaResponse<SibsErasureResponse>
): Promise<void> {
  const erasure =
    "phone" in shopper
      ? await erasePhone(services(), shopper.phone)
      : await eraseCustomer(services(), shopper.customer_id)
  res.json({ erasure })
}
