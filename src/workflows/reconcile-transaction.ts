import type { MedusaContainer } from "@medusajs/framework/types"
import { createWorkflow, WorkflowResponse } from "@medusajs/framework/workflows-sdk"

import { type Claim, type Claimed, claimOf } from "../modules/sibs/ledger/queue"
import type { TransactionRow } from "../modules/sibs/ledger/rows"
import type { StatusQuery } from "../modules/sibs/runtime/gateway"
import { fetchStatusStep } from "./steps/fetch-status"
import { recordStatusStep } from "./steps/record-status"

type Input = { claim: Claim; query: StatusQuery }

/** The one way in which a payment moves, whether a webhook, a poll or a person asked. */
const reconcileTransactionWorkflow = createWorkflow(
  "reconcile-sibs-transaction",
  (input: Input) => {
    const result = fetchStatusStep(input.query)
    recordStatusStep({ claim: input.claim, result })
    return new WorkflowResponse(undefined)
  }
)

export async function reconcileTransaction(
  container: MedusaContainer,
  row: Claimed<TransactionRow>
): Promise<void> {
  const { account_id, spg_transaction_id, merchant_transaction_id } = row
  const query = { account_id, spg_transaction_id, merchant_transaction_id }
  await reconcileTransactionWorkflow(container).run({ input: { claim: claimOf(row), query } })
}
