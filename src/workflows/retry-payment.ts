import {
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "@medusajs/framework/workflows-sdk"

import { type RetrySibsPaymentInput, startAnotherTry } from "./shopper/start-another-try"

/** Has no compensation: a push that has gone out cannot be called back. */
const retryPaymentStep = createStep(
  "retry-sibs-payment",
  async (input: RetrySibsPaymentInput, { container }) => {
    await startAnotherTry(container, input)
    return new StepResponse()
  }
)

/** Starts another try for an unpaid order, by any SIBS method of its region. */
export const retrySibsPaymentWorkflow = createWorkflow(
  "retry-sibs-payment",
  (input: RetrySibsPaymentInput) => new WorkflowResponse(retryPaymentStep(input))
)
