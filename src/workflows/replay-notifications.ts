import {
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "@medusajs/framework/workflows-sdk"

import { services } from "../use-cases/services"

export type ReplaySibsNotificationsInput = { id: string } | { status: "failed" }

const replayNotificationsStep = createStep(
  "replay-sibs-notifications",
  async (input: ReplaySibsNotificationsInput) => {
    const { notifications } = services().ledger
    const count = await notifications.replay(
      "id" in input ? { id: input.id } : { status: "failed" }
    )
    return new StepResponse({ count })
  }
)

/** Puts notifications back in the inbox. It is safe, since a notification only makes us ask. */
export const replaySibsNotificationsWorkflow = createWorkflow(
  "replay-sibs-notifications",
  (input: ReplaySibsNotificationsInput) => new WorkflowResponse(replayNotificationsStep(input))
)
