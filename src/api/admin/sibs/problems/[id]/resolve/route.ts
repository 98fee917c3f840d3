import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsProblemResolution, SibsProblemResponse } from "../../../../../../types/problems"
import { viewProblem } from "../../../../../../use-cases/admin/problems"
import { services } from "../../../../../../use-cases/services"
import { resolveSibsProblemWorkflow } from "../../../../../../workflows"
import { readerOf } from "../../../policies"
import { withDetails } from "../../../with-details"

export const POST = withDetails(resolve)

async function resolve(
  req: AuthenticatedMedusaRequest<SibsProblemResolution>,
  res: MedusaResponse<SibsProblemResponse>
): Promise<void> {
  const { reports } = services().ledger
  const { problem } = await reports.retrieveProblem(String(req.params.id))

  await resolveSibsProblemWorkflow(req.scope).run({
    input: { id: problem.id, actor_id: req.auth_context.actor_id, resolution: req.validatedBody },
  })
  res.json(await viewProblem(services(), await readerOf(req), problem.id))
}
