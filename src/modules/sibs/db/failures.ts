import type { NewProblem } from "../../../domain/shared/records"
import { MINUTE } from "../../../domain/shared/time"
import { raiseProblem } from "./problems"
import { backoff, type Claim, type Queue } from "./queue"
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
    const { failures } = await queue.putBack(trx, await queue.lock(trx, claim), {
      error: failure.detail.error,
      due: backoff(now, LONGEST_WAIT_MS),
    })
    if (failures < FAILURES_BEFORE_PROBLEM) return
    await raiseProblem(trx, { ...failure, kind: "apply_failed", subjectId: claim.id })
  })
}
