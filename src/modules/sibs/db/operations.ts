import { type PaymentRows, planCancellation } from "../../../domain/operations/intents"
import { followBalance } from "../../../domain/problems/follow-balance"
import { newMerchantTransactionId } from "../../../domain/shared/merchant-id"
import type { Attempt } from "../../../domain/shared/records"
import { lockAttempt } from "./attempts"
import { newId } from "./ids"
import { clearProblems, openProblems, raiseProblem, uncleared } from "./problems"
import { type Changes, requestQueue } from "./queue"
import { attempts, type Db, one, type OperationRow, operations } from "./rows"

export function operationsOf(db: Db, attemptId: string): ReturnType<typeof operations> {
  return operations(db).where({ transaction_id: attemptId }).orderBy(["created_at", "id"])
}

/** Nothing is sent or recorded for a payment but by a rule that has seen these rows. */
export async function lockPayment(trx: Db, attemptId: string): Promise<PaymentRows> {
  const attempt = await lockAttempt(trx, attemptId)
  const unnamed = openProblems(trx).where({ kind: "changed_at_sibs", transaction_id: null })
  return {
    attempt,
    operations: await operationsOf(trx, attemptId),
    problems: [...(await uncleared(trx).where({ transaction_id: attemptId })), ...(await unnamed)],
  }
}

export function insertOperation(
  trx: Db,
  attemptId: string,
  columns: Changes<OperationRow>
): Promise<OperationRow> {
  return one(
    operations(trx)
      .insert({
        id: newId("sibsop"),
        transaction_id: attemptId,
        merchant_transaction_id: newMerchantTransactionId(),
        due_at: trx.fn.now(),
        created_at: trx.raw("clock_timestamp()"),
        ...columns,
      })
      .returning("*")
  )
}

export async function queueCancellation(trx: Db, locked: Attempt): Promise<void> {
  const operation = planCancellation(locked, await operationsOf(trx, locked.id))
  if (operation) await insertOperation(trx, locked.id, operation)
}

/** Keeps stray money from going on any order while it is being returned. */
export async function keepFromOrders(trx: Db, { id, applied_at }: Attempt): Promise<void> {
  if (!applied_at) await attempts(trx).where({ id }).update({ destination: "problem" })
}

/** An order's next settlement follows the balance. Money with no request has none, so it is done here. */
export async function rebalance(trx: Db, { id, request_id }: Attempt, now: Date): Promise<void> {
  if (request_id) return requestQueue.wake(trx, [request_id])
  for (const step of followBalance({ ...(await lockPayment(trx, id)), order: null }, now)) {
    if (step.type === "raise") await raiseProblem(trx, step.problem)
    if (step.type === "clear") await clearProblems(trx, step.subject_id, [step.kind], step)
  }
}
