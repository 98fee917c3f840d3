import { canMove } from "../../../domain/states"
import type { Cause, FailureReason, TransactionState } from "../../../domain/vocabulary"
import { appendHistory, type HistoryEntry } from "./history"
import { type Db, one, operations, type TransactionRow, transactions } from "./rows"

export function lockTransaction(trx: Db, id: string): Promise<TransactionRow> {
  return one(transactions(trx).where({ id }).forUpdate())
}

export function operationsOf(db: Db, transactionId: string): ReturnType<typeof operations> {
  return operations(db).where({ transaction_id: transactionId }).orderBy("created_at")
}

export type Move = { to: TransactionState; cause: Cause; reason?: FailureReason | null }

export type MoveWrites = { columns: Partial<TransactionRow>; entry: HistoryEntry }

/** The only source of a change of state. Null for a move that is not forward. `row` must be locked. */
export function writesOfMove(row: TransactionRow, move: Move): MoveWrites | null {
  const { to, cause, reason = null } = move
  if (!canMove(row.state, to)) return null

  const now = new Date()
  return {
    columns: {
      state: to,
      reason,
      moved_at: now,
      moved_by: cause,
      form_context: null,
      form_signature: null,
      ...(to === "paid" && { paid_at: row.paid_at ?? now }),
    },
    entry: { kind: "move", cause, from_state: row.state, to_state: to },
  }
}

export async function moveTransaction(trx: Db, row: TransactionRow, move: Move): Promise<void> {
  const writes = writesOfMove(row, move)
  if (!writes) return
  await transactions(trx).where({ id: row.id }).update(writes.columns)
  await appendHistory(trx, row.id, [writes.entry])
}
