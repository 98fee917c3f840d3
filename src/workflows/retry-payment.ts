import {
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "@medusajs/framework/workflows-sdk"

import { services } from "../use-cases/services"
import {
  type RetrySibsPaymentInput,
  startAnotherAttempt,
} from "../use-cases/start/start-another-attempt"

/** Has no compensation: a push that has gone out cannot be called back. */
const retryPaymentStep = createStep(
  "retry-sibs-payment",
  async (input: RetrySibsPaymentInput) =>
    new StepResponse(await startAnotherAttempt(services(), input))
)

/** Starts another attempt at what is owed, by any SIBS method of the region. */
export const retrySibsPaymentWorkflow = createWorkflow(
  "retry-sibs-payment",
  (input: RetrySibsPaymentInput) => new WorkflowResponse(retryPaymentStep(input))
)
