import { isLive } from "../../../domain/attempts/attempts"
import { RULES_OF } from "../../../domain/methods"
import { availableParts, type Part } from "../../../domain/operations/operations"
import { newMerchantTransactionId } from "../../../domain/shared/merchant-id"
import type { Attempt, Operation } from "../../../domain/shared/records"
import type { OperationKind } from "../../../domain/shared/vocabulary"
import { newId } from "./ids"
import { raiseProblem } from "./problems"
import type { Changes } from "./queue"
import { type Db, one, type OperationRow, operations } from "./rows"

export function operationsOf(db: Db, attemptId: string): ReturnType<typeof operations> {
  return operations(db).where({ transaction_id: attemptId }).orderBy("created_at")
}

export function insertOperation(
  trx: Db,
  attemptId: string,
  kind: OperationKind,
  columns: Part & Changes<OperationRow>
): Promise<OperationRow> {
  return one(
    operations(trx)
      .insert({
        id: newId("sibsop"),
        transaction_id: attemptId,
        kind,
        merchant_transaction_id: newMerchantTransactionId(),
        due_at: trx.fn.now(),
        created_at: trx.raw("clock_timestamp()"),
        ...columns,
      })
      .returning("*")
  )
}

/** Leaves it to the workers to withdraw a reference, or to release what is still held. */
export async function queueCancellation(trx: Db, locked: Attempt): Promise<void> {
  const { id, spg_transaction_id, amount_cents } = locked
  const known = await operationsOf(trx, id)
  const isWithdrawal = isLive(locked) && RULES_OF[locked.method].canWithdraw && known.length === 0
  const [part] =
    isWithdrawal && spg_transaction_id
      ? [{ target_spg_transaction_id: spg_transaction_id, amount_cents }]
      : availableParts("cancellation", locked, known)
  if (part) await insertOperation(trx, id, "cancellation", { ...part, state: "queued" })
}

export function raiseRefusal(
  trx: Db,
  attempt: Attempt,
  { id, kind, amount_cents, refusal }: Operation,
  problem: "refund_failed" | "reversed" = "refund_failed"
): Promise<void> {
  const detail = { operation: kind, amount_cents, error: refusal ?? undefined }
  return raiseProblem(trx, { kind: problem, detail, attempt, subjectId: id })
}
