import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsProblemListResponse } from "../../../../types/lists"
import { doors } from "../../../../use-cases/services"
import type { AdminGetSibsProblemsParams } from "./validators"

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminGetSibsProblemsParams>,
  res: MedusaResponse<SibsProblemListResponse>
): Promise<void> {
  res.json(await doors().ledger.reports.listProblems(req.validatedQuery))
}
