import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsErasurePreviewResponse, SibsErasureRequest } from "../../../../../types/erasures"
import { previewErasure } from "../../../../../use-cases/privacy/erase"
import { services } from "../../../../../use-cases/services"

/** It changes nothing. A GET would put the phone in the access log. */
export async function POST(
  req: AuthenticatedMedusaRequest<SibsErasureRequest>,
  res: MedusaResponse<SibsErasurePreviewResponse>
): Promise<void> {
  res.json({ preview: await previewErasure(services(), req.validatedBody) })
}
