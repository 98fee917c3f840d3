import {
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "@medusajs/framework/workflows-sdk"

import { resolveProblem, type ResolveSibsProblemInput } from "../use-cases/problems/resolve-problem"
import { services } from "../use-cases/services"

/** Has no compensation: money that has gone back cannot be taken again. */
const resolveProblemStep = createStep(
  "resolve-sibs-problem",
  async (input: ResolveSibsProblemInput) =>
    new StepResponse(await resolveProblem(services(), input))
)

/** Takes one of a problem's ways out, and records who chose it. */
export const resolveSibsProblemWorkflow = createWorkflow(
  "resolve-sibs-problem",
  (input: ResolveSibsProblemInput) => new WorkflowResponse(resolveProblemStep(input))
)
