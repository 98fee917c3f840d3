import { isUndecided } from "../../../domain/attempts/states"
import { planOperationAnswer } from "../../../domain/operations/answers"
import { problemJustResolved } from "../../../domain/operations/intents"
import { refuseUnlessWhole } from "../../../domain/problems/strays"
import type { Attempt, LogEntry, NewProblem, Problem } from "../../../domain/shared/records"
import { notAllowed } from "../../../domain/shared/refusals"
import type { Resolution } from "../../../domain/shared/vocabulary"
import { lockAttempt, moveAttempt } from "../db/attempts"
import { recordMovements } from "../db/movements"
import { lockUnconfirmed } from "../db/notifications"
import { operationsOf, rebalance } from "../db/operations"
import { closing, openProblems, raiseProblem } from "../db/problems"
import { operationQueue, requestQueue } from "../db/queue"
import { attempts, type Db, notifications, operations, problems } from "../db/rows"

/** Who resolves a problem, and when. */
export type Ruling = { actorId: string; now: Date }

export async function find(db: Db, id: string): Promise<Problem | null> {
  return (await problems(db).where({ id }).first()) ?? null
}

export function raise(db: Db, problem: NewProblem): Promise<void> {
  return db.transaction((trx) => raiseProblem(trx, problem))
}

/** An entry of the same person and time gives way to this one. */
export async function log(db: Db, id: string, entry: LogEntry): Promise<void> {
  const entries = db.raw(
    `jsonb_build_object('entries',
       jsonb_path_query_array(log, cast(:others as jsonpath), cast(:entry as jsonb)) || cast(:entry as jsonb))`,
    { others: "$.entries[*] ? (@.at != $at || @.by != $by)", entry: JSON.stringify(entry) }
  )
  await problems(db).where({ id }).update({ log: entries, updated_at: db.fn.now() })
}

export async function close(
  db: Db,
  { id }: Problem,
  resolution: Resolution,
  actorId: string | null
): Promise<void> {
  const closed = await openProblems(db)
    .where({ id })
    .update(closing(db, resolution, actorId))
  if (closed === 0) throw problemJustResolved()
}

/** Hands stray money to a request, whose next settlement puts it on the order. */
export function attach(
  db: Db,
  problem: Problem,
  requestId: string,
  { actorId, now }: Ruling
): Promise<void> {
  return db.transaction(async (trx) => {
    const locked = await lockAttempt(trx, problem.transaction_id ?? "")
    refuseUnlessWhole(locked, await operationsOf(trx, locked.id))

    // After a mismatch, the merchant hereby accepts the amount that Status reported.
    await moveAttempt(
      trx,
      locked,
      { to: locked.outcome === "held" ? "authorized" : "paid", cause: "admin" },
      now
    )
    await attempts(trx)
      .where({ id: locked.id })
      .update({
        request_id: requestId,
        origin_request_id: locked.origin_request_id ?? locked.request_id,
        amount_cents: locked.received_cents ?? locked.amount_cents,
        destination: null,
        moved_by: "admin",
        announced_state: null,
      })
    await requestQueue.wake(trx, [requestId, locked.request_id ?? requestId])
    await close(trx, problem, "attached", actorId)
  })
}

/** Has the cart's next settlement make its order. From here on, no refund can come between. */
export function place(db: Db, problem: Problem, actorId: string): Promise<void> {
  return db.transaction(async (trx) => {
    await returnToCart(trx, problem)
    await close(trx, problem, "placed", actorId)
  })
}

/** Has the cart's next settlement try its completion. */
export function retryCompletion(db: Db, problem: Problem): Promise<void> {
  return db.transaction(async (trx) => {
    await returnToCart(trx, problem)
    const detail = trx.raw("detail || ?", [JSON.stringify({ is_retry_asked: true })])
    await openProblems(trx).where({ id: problem.id }).update({ detail })
  })
}

/** A refund that was refused may have kept the money from its cart. */
async function returnToCart(trx: Db, { subject_id }: Problem): Promise<void> {
  const locked = await lockAttempt(trx, subject_id)
  refuseUnlessWhole(locked, await operationsOf(trx, locked.id))
  await attempts(trx).where({ id: locked.id }).update({ destination: null })
  await requestQueue.wake(trx, [locked.request_id ?? ""])
}

export async function findLeftover(db: Db, orderId: string): Promise<Problem | null> {
  const key = { subject_id: orderId, kind: "leftover_order" } as const
  return (await openProblems(db).where(key).first()) ?? null
}

/** Takes the merchant's word, from SIBS' Backoffice, for what became of an operation. */
export function confirmOperation(
  db: Db,
  problem: Problem,
  wentThrough: boolean,
  { actorId, now }: Ruling
): Promise<void> {
  return db.transaction(async (trx) => {
    const attempt = await lockAttempt(trx, problem.transaction_id ?? "")
    const id = problem.subject_id
    const operation = await operations(trx).where({ id, state: "sent" }).forUpdate().first()
    if (!operation) throw outcomeJustCame()
    const answer = { from: "merchant", went_through: wentThrough } as const
    const { changes } = planOperationAnswer(operation, attempt, answer, { now, jitter: 0 })
    await operationQueue.wake(trx, [id], changes)
    await recordMovements(trx, attempt.id, now)
    await close(trx, problem, "confirmed", actorId)
  })
}

function outcomeJustCame(): Error {
  return notAllowed("SIBS has just given the outcome itself.", "outcome_known")
}

/** The same for a reference whose status we cannot read. */
export function confirmPayment(
  db: Db,
  problem: Problem,
  wasPaid: boolean,
  { actorId, now }: Ruling
): Promise<void> {
  return db.transaction(async (trx) => {
    const locked = await lockAttempt(trx, problem.subject_id)
    if (!isUndecided(locked.state)) throw outcomeJustCame()

    const end = wasPaid
      ? ({ to: "paid" } as const)
      : ({ to: "failed", reason: "technical" } as const)
    await moveAttempt(trx, locked, { ...end, cause: "admin" }, now)
    if (wasPaid) {
      const money = {
        outcome: "taken",
        received_cents: locked.amount_cents,
        received_currency: "EUR",
      } as const
      await attempts(trx).where({ id: locked.id }).update(money)
      await recordMovements(trx, locked.id, now)
    }
    if (locked.request_id) await requestQueue.wake(trx, [locked.request_id])
    await ignoreUnconfirmed(trx, locked)
    await close(trx, problem, "confirmed", actorId)
  })
}

/** Closes a problem that was dealt with elsewhere, and stops the work that was waiting on it. */
export function dismiss(db: Db, problem: Problem, { actorId, now }: Ruling): Promise<void> {
  return db.transaction(async (trx) => {
    const row = problem.transaction_id ? await lockAttempt(trx, problem.transaction_id) : null
    const { kind } = problem

    if (row && (kind === "amount_mismatch" || kind === "paid_without_order")) {
      await attempts(trx)
        .where({ id: row.id, destination: null })
        .update({ destination: "problem" })
    }
    if (row && kind === "unresolved" && isUndecided(row.state)) {
      await moveAttempt(trx, row, { to: "failed", cause: "admin", reason: "timed_out" }, now)
    }
    if (row?.request_id) await requestQueue.wake(trx, [row.request_id])
    if (row && kind === "status_conflict") await ignoreUnconfirmed(trx, row)
    await close(trx, problem, "dismissed", actorId)
    if (row && !row.request_id) await rebalance(trx, row, now)
  })
}

async function ignoreUnconfirmed(trx: Db, attempt: Attempt): Promise<void> {
  const ids = (await lockUnconfirmed(trx, attempt.id)).map(({ id }) => id)
  await notifications(trx)
    .whereIn("id", ids)
    .update({ status: "ignored", ignored_because: "dismissed", processed_at: trx.fn.now() })
}
