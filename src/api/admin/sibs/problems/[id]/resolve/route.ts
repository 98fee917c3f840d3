import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { resolveSibs } from "../../../../../../modules/sibs"
import { retrieveProblem } from "../../../../../../modules/sibs/desk/problems"
import type { SibsProblemResolution, SibsProblemResponse } from "../../../../../../types/problems"
import { resolveSibsProblemWorkflow } from "../../../../../../workflows"

export async function POST(
  req: AuthenticatedMedusaRequest<SibsProblemResolution>,
  res: MedusaResponse<SibsProblemResponse>
): Promise<void> {
  const { db } = resolveSibs(req.scope)
  const { problem } = await retrieveProblem(db, String(req.params.id))

  await resolveSibsProblemWorkflow(req.scope).run({
    input: { id: problem.id, actor_id: req.auth_context.actor_id, resolution: req.validatedBody },
  })
  res.json(await retrieveProblem(db, problem.id))
}
