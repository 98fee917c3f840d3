import {
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "@medusajs/framework/workflows-sdk"

import { resolveSibs } from "../modules/sibs"
import { lockedInOrder } from "../modules/sibs/ledger/notifications"
import { notifications } from "../modules/sibs/ledger/rows"

export type ReplaySibsNotificationsInput = { id: string } | { status: "failed" }

const replayNotificationsStep = createStep(
  "replay-sibs-notifications",
  async (input: ReplaySibsNotificationsInput, { container }) => {
    const { db, waker } = resolveSibs(container)
    const chosen = notifications(db)
      .where("id" in input ? { id: input.id } : { status: "failed" })
      .whereNotNull("payload")

    const count = await notifications(db)
      .whereIn("id", lockedInOrder(chosen).select("id"))
      .update({ status: "received", due_at: db.fn.now(), processed_at: null })
    waker.wake()
    return new StepResponse({ count })
  }
)

/** Puts notifications back in the inbox. It is safe, since a notification only makes us ask. */
export const replaySibsNotificationsWorkflow = createWorkflow(
  "replay-sibs-notifications",
  (input: ReplaySibsNotificationsInput) => new WorkflowResponse(replayNotificationsStep(input))
)
