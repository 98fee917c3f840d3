import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsErasureRequest, SibsErasureResponse } from "../../../../types/erasures"
import { eraseShopper } from "../../../../use-cases/privacy/erase"
import { services } from "../../../../use-cases/services"

export async function POST(
  req: AuthenticatedMedusaRequest<SibsErasureRequest>,
  res: MedusaResponse<SibsErasureResponse>
): Promise<void> {
  res.json({ erasure: await eraseShopper(services(), req.validatedBody) })
}
