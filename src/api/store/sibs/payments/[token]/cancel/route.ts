import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { cancelAsShopper, sendOutcome, type Outcome } from "../../../helpers"

export async function POST(req: MedusaRequest, res: MedusaResponse<Outcome>): Promise<void> {
  await sendOutcome(req, res, await cancelAsShopper(req))
}
