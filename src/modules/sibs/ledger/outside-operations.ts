import {
  describeDoubt,
  describeShortfall,
  findDenied,
  type OperationIntent,
} from "../../../domain/operations/intents"
import { availableParts, operationsOn, partsFor } from "../../../domain/operations/operations"
import type { ProblemDetail } from "../../../domain/problems/problems"
import { formatCents, sumCents } from "../../../domain/shared/money"
import type { Attempt, OutsideOperation, Problem } from "../../../domain/shared/records"
import { notAllowed } from "../../../domain/shared/refusals"
import { OPERATION_KINDS } from "../../../domain/shared/vocabulary"
import { lockAttempt } from "../db/attempts"
import { insertOperation, operationsOf } from "../db/operations"
import { clearProblems, closing, openProblems, raiseProblem as insertProblem } from "../db/problems"
import { attemptQueue, type Claim, type Claimed, NO_FAILURE, outsideQueue } from "../db/queue"
import { attempts, type Db, operations } from "../db/rows"
import { ordersOfAttempts } from "../reports/orders"

const MOST_LIKELY = 5
const MOST_CONSIDERED = 100

/** Null for `due` ends it unlisted. */
export async function putBack(
  db: Db,
  claimed: Claimed<OutsideOperation>,
  due: Date | null
): Promise<void> {
  await outsideQueue.release(db, claimed, { due_at: due, failures: claimed.failures + 1 })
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
    const { spg_transaction_id, amount_cents } = made
    const named = await findNamed(trx, made)
    if (await linkToManualRecord(trx, made, named)) return
    // No money rides on an unpaid reference, and its own Status shows that it was cancelled.
    if (named && named.received_cents === null) {
      await attemptQueue.wake(trx, [named.id])
      if (made.kind !== "refund" && made.kind !== "capture") return
    }
    if (!named && isTerminalShared) return

    const possible = named ? [named] : await findLikely(trx, made)
    if (possible.length === 0 && made.kind === "cancellation") return wakeReferences(trx, made)

    const isPurchase = possible.length > 0 && possible.every(({ outcome }) => outcome === "taken")
    const detail: ProblemDetail = {
      operation: made.kind ?? (isPurchase ? "refund" : undefined),
      amount_cents,
      likely: named ? undefined : await withOrders(trx, possible),
    }
    await insertProblem(trx, {
      kind: "changed_at_sibs",
      detail,
      attempt: named,
      subjectId: spg_transaction_id,
    })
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

/** One that was recorded before its notification came has no id of SIBS' yet, and now gets it. */
async function linkToManualRecord(
  trx: Db,
  made: OutsideOperation,
  named: Attempt | null
): Promise<boolean> {
  const { spg_transaction_id, kind, amount_cents } = made
  if (await operations(trx).where({ spg_transaction_id }).first("id")) return true

  const alike = operations(trx)
    .select("id")
    .where({ spg_transaction_id: null, state: "succeeded", sent_at: null, amount_cents })
    .where({ ...(kind && { kind }), ...(named && { transaction_id: named.id }) })
    .orderBy("created_at", "desc")
    .limit(1)
  return (await operations(trx).where("id", alike).update({ spg_transaction_id })) > 0
}

/** Those with that very amount left first, and then the newest that have enough. */
async function findLikely(
  db: Db,
  { account_id, kind, amount_cents }: OutsideOperation
): Promise<Attempt[]> {
  const newest = (operator: "=" | ">"): PromiseLike<Attempt[]> =>
    attempts(db)
      .where({ account_id, ...(kind && kind !== "refund" && { outcome: "held" }) })
      .where("received_cents", operator, amount_cents)
      .whereRaw("created_at > now() - interval '1 year'")
      .orderBy("created_at", "desc")
      .limit(MOST_CONSIDERED)
  const paid = [...(await newest("=")), ...(await newest(">"))]
  const known = await operations(db).whereIn(
    "transaction_id",
    paid.map(({ id }) => id)
  )

  const hasEnough = (attempt: Attempt): boolean =>
    (kind ? [kind] : OPERATION_KINDS).some(
      (each) =>
        sumCents(availableParts(each, attempt, operationsOn(attempt, known))) >= amount_cents
    )
  return paid.filter(hasEnough).slice(0, MOST_LIKELY)
}

async function withOrders(db: Db, possible: Attempt[]): Promise<ProblemDetail["likely"]> {
  const orders = await ordersOfAttempts(
    db,
    possible.map(({ id }) => id)
  )
  return possible.map(({ id }) => ({
    sibs_transaction_id: id,
    order_id: orders.get(id)?.order_id ?? null,
    order_display_id: orders.get(id)?.order_display_id ?? null,
  }))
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

/** Enters an operation that was made at SIBS, and closes its problem. Nothing is sent. */
export function record(db: Db, intent: OperationIntent): Promise<void> {
  return db.transaction(async (trx) => {
    const attempt = await lockAttempt(trx, intent.attemptId)
    const known = await operationsOf(trx, attempt.id)
    const inDoubt = known.find(({ state }) => state === "sent" || state === "queued")
    if (inDoubt) throw notAllowed(describeDoubt(inDoubt, "nothing was recorded"))

    const parts = partsFor(availableParts(intent.kind, attempt, known), intent.cents)
    if (!parts) {
      throw notAllowed(
        `${describeShortfall(intent, attempt, known)}, so ${formatCents(intent.cents)} was not recorded.`
      )
    }

    const problem = await findProblemOf(trx, intent)
    if (intent.problemId && !problem) throw notAllowed("This problem has just been resolved.")
    if (problem) {
      await openProblems(trx)
        .where({ id: problem.id })
        .update(closing(trx, "recorded", intent.requestedBy))
    }

    // It makes Medusa's record of that one true, and a second record would count it twice.
    const denied = intent.recordId ? undefined : findDenied(known, intent)
    if (denied) await clearProblems(trx, denied.id, ["reversed"])

    for (const part of parts) {
      await insertOperation(trx, attempt.id, intent.kind, {
        ...part,
        state: "succeeded",
        spg_transaction_id: problem?.kind === "changed_at_sibs" ? problem.subject_id : null,
        requested_by: intent.requestedBy,
        note: intent.note ?? null,
        record_id: intent.recordId ?? denied?.record_id ?? null,
      })
    }
  })
}

async function findProblemOf(trx: Db, intent: OperationIntent): Promise<Problem | undefined> {
  const choice = intent.problemId
    ? { id: intent.problemId }
    : ({ kind: "changed_at_sibs" } as const)
  const open = await openProblems(trx).where(choice).orderBy("id").forUpdate()
  if (intent.problemId) return open[0]

  const alike = open.filter(
    ({ detail }) =>
      detail.amount_cents === intent.cents && (detail.operation ?? intent.kind) === intent.kind
  )
  return (
    alike.find(({ transaction_id }) => transaction_id === intent.attemptId) ??
    alike.find(({ detail }) => detail.likely)
  )
}
