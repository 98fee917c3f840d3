import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { resolveSibs } from "../../../../modules/sibs"
import { listProblems } from "../../../../modules/sibs/desk/problems"
import type { SibsProblemListResponse } from "../../../../types/lists"
import type { AdminGetSibsProblemsParams } from "./validators"

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminGetSibsProblemsParams>,
  res: MedusaResponse<SibsProblemListResponse>
): Promise<void> {
  res.json(await listProblems(resolveSibs(req.scope).db, req.validatedQuery))
}
