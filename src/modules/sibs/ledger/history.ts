import { generateEntityId } from "@medusajs/framework/utils"

import { canMove } from "../../../domain/states"
import type { Cause, FailureReason, TransactionState } from "../../../domain/vocabulary"
import { type Db, history, type HistoryRow, type TransactionRow, transactions } from "./rows"

export type Entry = Pick<HistoryRow, "kind"> &
  Partial<Pick<HistoryRow, "cause" | "from_state" | "to_state" | "subject" | "code" | "error">>

export async function appendHistory(
  db: Db,
  transactionId: string,
  entries: readonly Entry[]
): Promise<void> {
  if (entries.length === 0) return
  await history(db).insert(
    entries.map((entry) => ({
      ...entry,
      id: generateEntityId(undefined, "sibshis"),
      transaction_id: transactionId,
      // Not now(), which stands still in a database transaction and would lose their order.
      created_at: db.raw("clock_timestamp()"),
    }))
  )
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
