import type { MedusaContainer } from "@medusajs/framework/types"
import {
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "@medusajs/framework/workflows-sdk"

import { after, SECOND } from "../domain/time"
import { resolveSibs } from "../modules/sibs"
import {
  type Claim,
  type Claimed,
  LONG_LEASE_MS,
  operationQueue,
} from "../modules/sibs/ledger/queue"
import { isOnOrder } from "../modules/sibs/ledger/requests"
import {
  one,
  type OperationRow,
  requests,
  type TransactionRow,
  transactions,
} from "../modules/sibs/ledger/rows"
import { finishOperation } from "../modules/sibs/operations/finish-operation"
import { followUp, sendQueued } from "./operations/follow-up"
import { mirrorInMedusa } from "./operations/mirror-in-medusa"
import { recordApplyFailure } from "./workers/record-failure"

const advanceOperationStep = createStep(
  "advance-sibs-operation",
  async (claim: Claim, { container }) => {
    const sibs = resolveSibs(container)
    const row = await operationQueue.update(sibs.db, claim, {}, LONG_LEASE_MS)
    const operation = { ...row, ...claim }
    const transaction = await one(transactions(sibs.db).where({ id: operation.transaction_id }))

    if (operation.finished_at) await operationQueue.release(sibs.db, claim, { due_at: null })
    else if (operation.state === "queued") await sendQueued(sibs, transaction, operation)
    else if (operation.state === "sent") await followUp(sibs, transaction, operation)
    else {
      await finish(container, transaction, operation).catch((error: unknown) =>
        recordApplyFailure(sibs, operationQueue, claim, { error, transaction })
      )
    }
    return new StepResponse()
  }
)

async function finish(
  container: MedusaContainer,
  transaction: TransactionRow,
  operation: Claimed<OperationRow>
): Promise<void> {
  const { db, settings, logger } = resolveSibs(container)
  const request =
    (await requests(db)
      .where({ id: transaction.request_id ?? "" })
      .first()) ?? null

  if (request && isOnOrder(transaction) && !(await mirrorInMedusa(container, operation, request))) {
    await operationQueue.release(db, operation, { due_at: after(new Date(), SECOND / 2) })
    return
  }
  const payUrl = request && (await settings.payUrl(request.token))
  await finishOperation(db, { claim: operation, transactionId: transaction.id, request, payUrl })

  const { id, kind, state } = operation
  logger.info(`[sibs] A ${kind} ${state}, operation=${id} transaction=${transaction.id}`)
}

/** Takes a capture, refund or cancellation one stage on: sent, confirmed, recorded in Medusa. */
export const advanceOperationWorkflow = createWorkflow(
  "advance-sibs-operation",
  (claim: Claim) => new WorkflowResponse(advanceOperationStep(claim))
)
