import {
  planOutsideOperation,
  planRecord,
  type RecordIntent,
} from "../../../domain/operations/manual-records"
import { operationsOn } from "../../../domain/operations/operations"
import type { PaymentFacts } from "../../../domain/problems/balance"
import type { ProblemDetail } from "../../../domain/problems/problems"
import type { Attempt, Operation, OutsideOperation } from "../../../domain/shared/records"
import { after, SECOND } from "../../../domain/shared/time"
import { lockAttempt } from "../db/attempts"
import { recordMovements } from "../db/movements"
import { insertOperation, keepFromOrders, lockPayment } from "../db/operations"
import { clearProblems, raiseProblem as insertProblem } from "../db/problems"
import {
  attemptQueue,
  type Claim,
  type Claimed,
  type Later,
  NO_FAILURE,
  outsideQueue,
} from "../db/queue"
import { attempts, type Db, operations, outsideOperations } from "../db/rows"
import { ordersOfAttempts } from "../reports/orders"
import { close } from "./problems"

const MOST_CONSIDERED = 100

export async function putBack(
  db: Db,
  claimed: Claimed<OutsideOperation>,
  later: Later
): Promise<void> {
  await outsideQueue.putBack(db, claimed, later)
}

/** Makes a problem of an operation that SIBS made, unless the merchant has recorded it already. */
export function raiseProblem(
  db: Db,
  claimed: Claim,
  made: OutsideOperation,
  isTerminalShared: boolean
): Promise<void> {
  return db.transaction(async (trx) => {
    await outsideQueue.release(trx, claimed, { ...NO_FAILURE, due_at: null })
    const { spg_transaction_id } = made
    const named = await findNamed(trx, made)
    const isKnown = await operations(trx).where({ spg_transaction_id }).first("id")
    if (isKnown || (!named && isTerminalShared)) return

    // Locked, so that a record which is being written just now is seen.
    const candidates = named ? [await lockAttempt(trx, named.id)] : await findLargeEnough(trx, made)
    const known = await operations(trx).whereIn(
      "transaction_id",
      candidates.map(({ id }) => id)
    )
    const plan = planOutsideOperation(made, {
      payments: candidates.map((attempt) => ({
        attempt,
        operations: operationsOn(attempt, known),
      })),
      is_named: named !== null,
      is_complete: candidates.length < MOST_CONSIDERED,
    })
    if (named?.received_cents === null) await attemptQueue.wake(trx, [named.id])
    if (plan.type === "link") return linkToManualRecord(trx, plan.operations, spg_transaction_id)
    if (plan.type === "check_references") return named ? undefined : wakeReferences(trx, made)

    // It is the Backoffice refund that a refusal made us suspect.
    for (const { id } of named ? known : []) await clearProblems(trx, id, ["changed_at_sibs"])
    const detail = { ...plan.detail, likely: named ? undefined : await likelyOf(trx, plan.only) }
    const subjectId = spg_transaction_id
    await insertProblem(trx, { kind: "changed_at_sibs", detail, attempt: named, subjectId })
  })
}

async function findNamed(db: Db, made: OutsideOperation): Promise<Attempt | null> {
  const original = made.original_spg_transaction_id ?? ""
  const ofCapture = operations(db)
    .select("transaction_id")
    .where({ spg_transaction_id: original })
    .limit(1)
  const found = await attempts(db)
    .whereRaw("(spg_transaction_id = ? or merchant_transaction_id = ? or id = ?)", [
      original,
      made.merchant_transaction_id ?? "",
      ofCapture,
    ])
    .first()
  return found ?? null
}

function findLargeEnough(
  db: Db,
  { account_id, kind, amount_cents }: OutsideOperation
): PromiseLike<Attempt[]> {
  return attempts(db)
    .where({ account_id, ...(kind && kind !== "refund" && { outcome: "held" }) })
    .where("received_cents", ">=", amount_cents)
    .whereRaw("created_at > now() - interval '1 year'")
    .orderBy("created_at", "desc")
    .limit(MOST_CONSIDERED)
}

async function likelyOf(db: Db, only: Attempt | undefined): Promise<ProblemDetail["likely"]> {
  if (!only) return []
  const { order_id = null, order_display_id = null } =
    (await ordersOfAttempts(db, [only.id])).get(only.id) ?? {}
  return [{ sibs_transaction_id: only.id, order_id, order_display_id }]
}

async function linkToManualRecord(trx: Db, rows: Operation[], spgId: string | null): Promise<void> {
  const ids = rows.map(({ id }) => id)
  await operations(trx).whereIn("id", ids).update({ spg_transaction_id: spgId })
}

async function wakeReferences(
  trx: Db,
  { account_id, amount_cents }: OutsideOperation
): Promise<void> {
  const alike = attempts(trx)
    .where({ account_id, amount_cents, state: "pending" })
    .whereNotNull("reference")
  await attemptQueue.wake(trx, await alike.limit(MOST_CONSIDERED).pluck("id"), { urgent: false })
}

/** Enters operations that were made at SIBS: all of them, or none. Nothing is sent. */
export function record(
  db: Db,
  { attempt: { id }, order }: PaymentFacts,
  intents: readonly RecordIntent[],
  now: Date
): Promise<void> {
  return db.transaction(async (trx) => {
    for (const intent of intents) {
      const rows = await lockPayment(trx, id)
      const subjects = rows.problems.map(({ subject_id }) => subject_id)
      const notified = await outsideOperations(trx).whereIn("spg_transaction_id", subjects)
      const plan = planRecord(intent, { ...rows, order }, notified, now)

      await keepFromOrders(trx, rows.attempt)
      await linkToManualRecord(trx, plan.linked, plan.spg_transaction_id)
      // The caller finishes them at once, so that its reply shows the result.
      const times = { created_at: trx.fn.now(), due_at: after(now, SECOND) }
      for (const operation of plan.operations) {
        await insertOperation(trx, id, { ...operation, ...times })
      }
      await recordMovements(trx, id, now)
      for (const problem of plan.answered) await close(trx, problem, "recorded", intent.requestedBy)
    }
  })
}
