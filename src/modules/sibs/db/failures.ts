import { backoffMs } from "../../../domain/attempts/schedule"
import type { NewProblem } from "../../../domain/shared/records"
import { after, MINUTE } from "../../../domain/shared/time"
import { raiseProblem } from "./problems"
import type { Claim, Queue } from "./queue"
import type { Db, OperationRow, RequestRow } from "./rows"

const FAILURES_BEFORE_PROBLEM = 4
const LONGEST_WAIT_MS = 2 * MINUTE

export type Failure = Pick<NewProblem, "attempt"> & {
  detail: NewProblem["detail"] & { error: string }
}

/** Medusa would not take a change. Nothing is undone: it is retried, and a person is told. */
export function recordApplyFailure(
  db: Db,
  queue: Queue<RequestRow> | Queue<OperationRow>,
  claim: Claim,
  failure: Failure,
  now: Date
): Promise<void> {
  return db.transaction(async (trx) => {
    const failures = (await queue.lock(trx, claim)).failures + 1
    const due_at = after(now, backoffMs(failures, LONGEST_WAIT_MS, Math.random()))
    await queue.release(trx, claim, { due_at, failures, last_error: failure.detail.error })

    if (failures < FAILURES_BEFORE_PROBLEM) return
    await raiseProblem(trx, { ...failure, kind: "apply_failed", subjectId: claim.id })
  })
}
