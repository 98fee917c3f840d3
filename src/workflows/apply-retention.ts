import {
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "@medusajs/framework/workflows-sdk"

import { after, DAY } from "../domain/time"
import { resolveSibs } from "../modules/sibs"
import { applyRetention } from "../modules/sibs/ledger/retention"

/** Has no undo: keeping a copy of what it clears would defeat it. */
const applySibsRetentionStep = createStep(
  "apply-sibs-retention-step",
  async (_input: undefined, { container }) => {
    const sibs = resolveSibs(container)
    const { values } = await sibs.settings.current(0)
    const cutoff = after(new Date(), -values.retention_days * DAY)
    return new StepResponse(await applyRetention(sibs.db, cutoff))
  }
)

export const applySibsRetentionWorkflow = createWorkflow(
  "apply-sibs-retention",
  () => new WorkflowResponse(applySibsRetentionStep())
)
