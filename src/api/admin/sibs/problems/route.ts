import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsProblemListResponse } from "../../../../types/lists"
import { services } from "../../../../use-cases/services"
import type { AdminGetSibsProblemsParams } from "./validators"

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminGetSibsProblemsParams>,
  res: MedusaResponse<SibsProblemListResponse>
): Promise<void> {
  res.json(await services().ledger.reports.listProblems(req.validatedQuery))
}
