import { backoffMs } from "../../domain/schedule"
import { messageOf } from "../../domain/text"
import { after, MINUTE } from "../../domain/time"
import type { SibsModuleService } from "../../modules/sibs"
import { raiseProblem } from "../../modules/sibs/ledger/problems"
import type { Claim, Queue } from "../../modules/sibs/ledger/queue"
import type { OperationRow, RequestRow, TransactionRow } from "../../modules/sibs/ledger/rows"

const FAILURES_BEFORE_PROBLEM = 4
const LONGEST_WAIT_MS = 2 * MINUTE

/** Medusa would not take a change. Nothing is undone: it is retried, and a person is told. */
export async function recordApplyFailure(
  { db, logger }: SibsModuleService,
  queue: Queue<RequestRow> | Queue<OperationRow>,
  claim: Claim,
  failure: { error: unknown; transaction: TransactionRow | null }
): Promise<void> {
  const { transaction } = failure
  const error = messageOf(failure.error)
  logger.error(`[sibs] Could not update the order, and will retry, id=${claim.id}: ${error}`)

  await db.transaction(async (trx) => {
    const failures = (await queue.lock(trx, claim)).failures + 1
    const due_at = after(new Date(), backoffMs(failures, LONGEST_WAIT_MS, Math.random()))
    await queue.release(trx, claim, { due_at, failures, last_error: error })

    if (failures < FAILURES_BEFORE_PROBLEM) return
    const detail = { error, amount_cents: transaction?.amount_cents }
    await raiseProblem(trx, { kind: "apply_failed", detail, transaction, subjectId: claim.id })
  })
}
