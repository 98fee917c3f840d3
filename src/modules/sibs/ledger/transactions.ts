import { canMove } from "../../../domain/states"
import type { Cause, FailureReason, TransactionState } from "../../../domain/vocabulary"
import { appendHistory } from "./history"
import { type Db, one, operations, type TransactionRow, transactions } from "./rows"

export function lockTransaction(trx: Db, id: string): Promise<TransactionRow> {
  return one(transactions(trx).where({ id }).forUpdate())
}

export function operationsOf(db: Db, transactionId: string): ReturnType<typeof operations> {
  return operations(db).where({ transaction_id: transactionId }).orderBy("created_at")
}

export type Move = { to: TransactionState; cause: Cause; reason?: FailureReason | null }

/**
 * The only place where a state changes. `row` must be locked. A move that is not forward is
 * dropped, and the result says whether it was made.
 */
export async function moveTransaction(trx: Db, row: TransactionRow, move: Move): Promise<boolean> {
  const { to, cause, reason = null } = move
  if (!canMove(row.state, to)) return false

  const now = new Date()
  await transactions(trx)
    .where({ id: row.id })
    .update({
      state: to,
      reason,
      moved_at: now,
      moved_by: cause,
      form_context: null,
      form_signature: null,
      ...(to === "paid" && { paid_at: row.paid_at ?? now }),
    })
  await appendHistory(trx, row.id, [{ kind: "move", cause, from_state: row.state, to_state: to }])
  return true
}
