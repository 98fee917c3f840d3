import {
  createStep,
  createWorkflow,
  StepResponse,
  WorkflowResponse,
} from "@medusajs/framework/workflows-sdk"
import { MedusaError } from "@medusajs/framework/utils"

import { resolveSibs } from "../modules/sibs"
import { requestQueue, transactionQueue } from "../modules/sibs/ledger/queue"
import { transactions } from "../modules/sibs/ledger/rows"
import { reconcileTransaction } from "./reconcile-transaction"
import { settleOrder } from "./settle-order"

export type CheckSibsTransactionInput = {
  /** The plugin's id of the transaction, or SIBS'. */
  id: string
}

/** Does the workers' job while the caller waits. What a worker has in hand, it does once more. */
const checkTransactionStep = createStep(
  "check-sibs-transaction",
  async (input: CheckSibsTransactionInput, { container }) => {
    const { db, waker } = resolveSibs(container)
    const found = await transactions(db)
      .whereRaw("? in (id, spg_transaction_id)", [input.id])
      .first()
    if (!found) throw new MedusaError(MedusaError.Types.NOT_FOUND, "Transaction not found.")

    const transaction = await transactionQueue.claimById(db, found.id)
    if (transaction) {
      await transactionQueue.update(db, transaction, { woken_by: "admin" })
      await reconcileTransaction(container, transaction)
    } else {
      await transactionQueue.wake(db, [found.id], { woken_by: "admin" })
    }

    const request = found.request_id && (await requestQueue.claimById(db, found.request_id))
    if (request) await settleOrder(container, request)
    waker.wake()
    return new StepResponse()
  }
)

/** Asks SIBS about a transaction now, and updates its order with the answer. */
export const checkSibsTransactionWorkflow = createWorkflow(
  "check-sibs-transaction",
  (input: CheckSibsTransactionInput) => new WorkflowResponse(checkTransactionStep(input))
)
