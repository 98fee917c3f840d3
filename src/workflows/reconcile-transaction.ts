import type { MedusaContainer } from "@medusajs/framework/types"

import { resolveSibs } from "../modules/sibs"
import { type Claimed, claimOf } from "../modules/sibs/ledger/queue"
import type { TransactionRow } from "../modules/sibs/ledger/rows"
import type { Gateway, StatusQuery } from "../modules/sibs/runtime/gateway"
import { recordStatus, type StatusResult } from "../modules/sibs/tries/record-status"
import { SpgError } from "../spg/errors"

/**
 * The one way in which a payment moves, whether a webhook, a poll or a person asked. What SIBS said
 * is never undone, so no poll has to pay for a run of the workflow engine.
 */
export async function reconcileTransaction(
  container: MedusaContainer,
  claimed: Claimed<TransactionRow>
): Promise<void> {
  const { db, gateway, logger } = resolveSibs(container)
  const result = await askStatus(gateway, claimed)
  const row = await recordStatus(db, claimOf(claimed), result)

  const ids = `transaction=${row.id} sibs_id=${row.spg_transaction_id}`
  if (row.failures === 1) logger.warn(`[sibs] Status failed, ${ids}: ${row.last_error}`)
  if (row.moved_at && row.moved_at >= result.askedAt) {
    logger.info(`[sibs] Now ${row.state}, found by ${row.moved_by}, ${ids}`)
  }
}

/** A failure is a result too, to be recorded. */
async function askStatus(gateway: Gateway, query: StatusQuery): Promise<StatusResult> {
  const { terminal_id } = await gateway.account(query.account_id)
  const asked = { askedAt: new Date(), terminal_id }

  const reply = await gateway.status(query)
  return reply instanceof SpgError
    ? { ...asked, fault: reply.fault, message: reply.message }
    : { ...asked, report: reply }
}
