import type { Attempt, PaymentRequest } from "../../../domain/shared/records"
import type { Repair } from "../../../domain/shared/vocabulary"
import { batched, batchedWrite } from "../../../utils/batched"
import { type Failure, recordApplyFailure } from "../db/failures"
import { appendHistory } from "../db/history"
import { clearProblems } from "../db/problems"
import { type Claim, type Claimed, LeaseLost, NO_FAILURE, requestQueue } from "../db/queue"
import { type Db, updateEach } from "../db/rows"

export { commit } from "./commit-steps"
export { read } from "./order-facts"

const renew = batched((db: Db, claims: Claim[]) => requestQueue.renewAll(db, claims))

/** Null while a worker has it. */
export function claim(db: Db, requestId: string): Promise<Claimed<PaymentRequest> | null> {
  return requestQueue.claimById(db, requestId)
}

/** Throws if another worker has taken over, so that nothing more is written to Medusa. */
export async function keep(db: Db, claimed: Claim): Promise<void> {
  if (!(await renew(db, claimed))) throw new LeaseLost(claimed)
}

/** Leaves the work to whoever holds the order's first request. */
export async function handOver(db: Db, claimed: Claim, firstId: string): Promise<void> {
  await requestQueue.wake(db, [firstId])
  // Waiting for the order's lock may have failed, and this request is never settled by itself.
  await clearProblems(db, claimed.id, ["apply_failed"])
  await requestQueue.release(db, claimed, { ...NO_FAILURE, due_at: null })
}

/** Promises money to a session of Medusa's. False if the merchant has just refunded or moved it. */
export const reserve = batchedWrite(
  async (db: Db, promises: { attempt: Attempt; sessionId: string }[]) => {
    const changes = promises.map(
      ({ attempt: { id, request_id }, sessionId }) =>
        [id, { request_id, destination: "order", payment_session_id: sessionId }] as const
    )
    const reserved = await updateEach<Attempt>(db, "sibs_transaction", changes, {
      where: `request_id = each.changes ->> 'request_id' and applied_at is null
              and destination is distinct from 'problem'`,
    })
    return promises.map(({ attempt, sessionId }) =>
      reserved.some((row) => row.id === attempt.id && row.payment_session_id === sessionId)
    )
  }
)

export function noteRepair(
  db: Db,
  attemptId: string,
  repair: Repair,
  recordId: string | null
): Promise<void> {
  return appendHistory(db, attemptId, [{ kind: "repair", subject: repair, code: recordId }])
}

export function recordFailure(db: Db, claimed: Claim, failure: Failure, now: Date): Promise<void> {
  return recordApplyFailure(db, requestQueue, claimed, failure, now)
}
