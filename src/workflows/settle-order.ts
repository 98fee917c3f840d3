import {
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "@medusajs/framework/workflows-sdk"

import { resolveSibs } from "../modules/sibs"
import { type Claim, requestQueue } from "../modules/sibs/ledger/queue"
import { triesOf } from "../modules/sibs/ledger/requests"
import { awaitsPlacing } from "./order/place-money"
import { settleRequest } from "./order/settle-request"
import { recordApplyFailure } from "./workers/record-failure"

/** One step with no compensation: a failure on our side must never undo a payment. */
const settleOrderStep = createStep("settle-sibs-order", async (claim: Claim, { container }) => {
  try {
    await settleRequest(container, claim)
  } catch (error) {
    const sibs = resolveSibs(container)
    const tries = await triesOf(sibs.db, claim.id)
    const transaction = tries.find(awaitsPlacing) ?? tries.at(-1) ?? null
    await recordApplyFailure(sibs, requestQueue, claim, { error, transaction })
  }
  return new StepResponse()
})

export const settleOrderWorkflow = createWorkflow(
  "settle-sibs-order",
  (claim: Claim) => new WorkflowResponse(settleOrderStep(claim))
)
