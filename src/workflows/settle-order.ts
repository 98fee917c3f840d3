import type { MedusaContainer } from "@medusajs/framework/types"

import { resolveSibs } from "../modules/sibs"
import { type Claim, requestQueue } from "../modules/sibs/ledger/queue"
import { triesOf } from "../modules/sibs/ledger/requests"
import { awaitsPlacing } from "./order/place-money"
import { settleRequest } from "./order/settle-request"
import { recordApplyFailure } from "./workers/record-failure"

/**
 * A failure on our side is retried, and must never undo a payment. With nothing to compensate,
 * this is a plain function: the workflow engine would only add to the cost of every payment.
 */
export async function settleOrder(container: MedusaContainer, claim: Claim): Promise<void> {
  try {
    await settleRequest(container, claim)
  } catch (error) {
    const sibs = resolveSibs(container)
    const tries = await triesOf(sibs.db, claim.id)
    const transaction = tries.find(awaitsPlacing) ?? tries.at(-1) ?? null
    await recordApplyFailure(sibs, requestQueue, claim, { error, transaction })
  }
}
