import type { LedgerFacts } from "../../../domain/orders/facts"
import type { LedgerStep } from "../../../domain/orders/steps"
import type { Attempt, PaymentRequest } from "../../../domain/shared/records"
import { batchedWrite } from "../../../utils/batched"
import { moveAttempt } from "../db/attempts"
import { oweEmail } from "../db/emails"
import { appendHistories } from "../db/history"
import { queueCancellation } from "../db/operations"
import { announce } from "../db/outbox"
import { clearProblems, raiseProblem } from "../db/problems"
import { attemptQueue, type Claimed, LeaseLost, NO_FAILURE, requestQueue } from "../db/queue"
import { attempts, type Db, requests, updateEach } from "../db/rows"

export type Commit = {
  claimed: Claimed<PaymentRequest>
  /** What the steps were planned on. Null where some of that plan is committed already. */
  planned: LedgerFacts | null
  steps: readonly LedgerStep[]
  /** Given with the last steps of a plan, which also give the order back. */
  last?: { next: Date | null }
  now: Date
}

/** Writes steps in one database transaction. False, with nothing written, if the facts have moved. */
export async function commit(db: Db, one: Commit): Promise<boolean> {
  // Only a last commit is safe to repeat alone: if the shared one went through, the lease is gone.
  if (one.last && one.steps.length > 0) return commitInBatch(db, one)
  if (one.steps.length > 0) return (await commitAll(db, [one])).includes(true)
  if (one.last) await finish(db, [one])
  return true
}

const commitInBatch = batchedWrite(commitAll)

function commitAll(db: Db, all: Commit[]): Promise<boolean[]> {
  return db.transaction(async (trx) => {
    const commits = await lockUnmoved(trx, all)
    const steps = commits.flatMap((one) => one.steps)
    for (const one of commits) for (const step of one.steps) await write(trx, step, one.now)

    const changed = [...merged(steps, "update_attempt")]
    await updateEach(trx, "sibs_transaction", changed)
    await appendHistories(
      trx,
      changed
        .filter(([, changes]) => "applied_at" in changes && changes.applied_at)
        .map(([id]) => [id, [{ kind: "applied" }]])
    )
    const others = [...merged(steps, "update_request")].filter(
      ([id]) => !commits.some(({ claimed }) => claimed.id === id)
    )
    await updateEach(trx, "sibs_payment_request", others)
    for (const one of commits.filter(({ last }) => !last)) {
      await requestQueue.update(trx, one.claimed, ownChanges(one))
    }
    await finish(
      trx,
      commits.filter(({ last }) => last)
    )

    for (const step of steps) if (step.type === "raise") await raiseProblem(trx, step.problem)
    await announce(
      trx,
      steps.flatMap((step) => (step.type === "announce" ? step.event : []))
    )
    return all.map((one) => commits.includes(one))
  })
}

async function write(trx: Db, step: LedgerStep, now: Date): Promise<void> {
  if (step.type === "owe_email") await oweEmail(trx, step.email, now)
  if (step.type === "clear") await clearProblems(trx, step.subject_id, [step.kind], step)
  if (step.type === "withdraw" || step.type === "release") {
    await queueCancellation(trx, step.attempt)
  }
  if (step.type === "recheck") {
    await attemptQueue.wake(trx, [step.attempt.id], { urgent: false, woken_by: "poll" })
  }
  if (step.type === "end_attempt") {
    const move = { to: "failed", reason: "canceled", cause: "shopper" } as const
    await moveAttempt(trx, step.attempt, move, now)
    await attempts(trx).where({ id: step.attempt.id }).update({ announced_state: "failed" })
  }
}

function merged(
  steps: readonly LedgerStep[],
  type: "update_attempt" | "update_request"
): Map<string, object> {
  const changes = new Map<string, object>()
  for (const step of steps) {
    if (step.type === type) changes.set(step.id, { ...changes.get(step.id), ...step.changes })
  }
  return changes
}

function ownChanges({ claimed, steps }: Commit): object {
  return merged(steps, "update_request").get(claimed.id) ?? {}
}

async function finish(db: Db, commits: Commit[]): Promise<void> {
  await requestQueue.releaseAll(
    db,
    commits.map((one) => ({
      claimed: one.claimed,
      changes: { ...ownChanges(one), ...NO_FAILURE, due_at: one.last?.next ?? null },
    }))
  )
  for (const { claimed } of commits) {
    if ("failures" in claimed && claimed.failures) {
      await clearProblems(db, claimed.id, ["apply_failed"])
    }
  }
}

/** A shopper, a Status answer or the merchant may have come between the reading and the writing. */
async function lockUnmoved(trx: Db, commits: Commit[]): Promise<Commit[]> {
  const idsOf = ({ planned }: Commit): string[] => planned?.requests.map(({ id }) => id) ?? []
  const ids = commits.flatMap(idsOf)
  if (ids.length === 0) return commits
  const theirs = await attempts(trx).whereIn("request_id", ids).orderBy("id").forUpdate()
  const locked = await requests(trx).whereIn("id", ids).orderBy("id").forUpdate()

  return commits.filter((one) => {
    if (!one.planned) return true
    const { id, lease_id } = one.claimed
    if (!locked.some((row) => row.id === id && row.lease_id === lease_id)) {
      throw new LeaseLost(one.claimed)
    }
    const own = idsOf(one)
    const current = {
      attempts: theirs.filter(({ request_id }) => own.includes(request_id ?? "")),
      requests: locked.filter((request) => own.includes(request.id)),
    }
    return outlineOf(current) === outlineOf(one.planned)
  })
}

function outlineOf(rows: { attempts: Attempt[]; requests: PaymentRequest[] }): string {
  return JSON.stringify([
    rows.attempts.map(({ id, state, received_cents, destination }) => [
      id,
      state,
      received_cents,
      destination === "problem",
    ]),
    rows.requests.map(({ id, state, current_transaction_id, busy_until }) => [
      id,
      state,
      current_transaction_id,
      busy_until,
    ]),
  ])
}
