import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsProblemListResponse } from "../../../../types/lists"
import { listProblems } from "../../../../use-cases/admin/problems"
import { services } from "../../../../use-cases/services"
import { readerOf } from "../policies"
import type { AdminGetSibsProblemsParams } from "./validators"

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminGetSibsProblemsParams>,
  res: MedusaResponse<SibsProblemListResponse>
): Promise<void> {
  res.json(await listProblems(services(), await readerOf(req), req.validatedQuery))
}
