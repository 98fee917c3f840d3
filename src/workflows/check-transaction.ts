import {
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "@medusajs/framework/workflows-sdk"

import { checkAndSettle } from "../use-cases/problems/check-and-settle"
import { services } from "../use-cases/services"

export type CheckSibsTransactionInput = {
  /** The plugin's id of the transaction, or SIBS'. */
  id: string
}

const checkTransactionStep = createStep(
  "check-sibs-transaction",
  async ({ id }: CheckSibsTransactionInput) =>
    new StepResponse(await checkAndSettle(services(), id))
)

/** Asks SIBS about a transaction now, and updates its order with the answer. */
export const checkSibsTransactionWorkflow = createWorkflow(
  "check-sibs-transaction",
  (input: CheckSibsTransactionInput) => new WorkflowResponse(checkTransactionStep(input))
)
