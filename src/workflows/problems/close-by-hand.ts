import { isUndecided } from "../../domain/states"
import { lockUnconfirmed } from "../../modules/sibs/ledger/notifications"
import { closing, openProblems } from "../../modules/sibs/ledger/problems"
import { requestQueue, wakeColumns } from "../../modules/sibs/ledger/queue"
import {
  type Db,
  notifications,
  operations,
  type ProblemRow,
  transactions,
} from "../../modules/sibs/ledger/rows"
import { lockTransaction, moveTransaction } from "../../modules/sibs/ledger/transactions"
import { notAllowed } from "../../modules/sibs/refusals"

/** Takes the merchant's word, from SIBS' Backoffice, for what became of an operation. */
export async function confirmOperation(
  db: Db,
  problem: ProblemRow,
  { outcome, actorId }: { outcome: "succeeded" | "failed"; actorId: string }
): Promise<void> {
  await db.transaction(async (trx) => {
    const confirmed = await operations(trx)
      .where({ id: problem.subject_id, state: "sent" })
      .update({
        state: outcome === "succeeded" ? "succeeded" : "refused",
        refusal: outcome === "failed" ? "The merchant found that it did not go through." : null,
        failures: 0,
        ...wakeColumns(trx, true),
      })
    if (confirmed === 0) throw notAllowed("SIBS has just given the outcome itself.")
    await openProblems(trx).where({ id: problem.id }).update(closing("confirmed", actorId))
  })
}

/** Closes a problem that was dealt with elsewhere, and stops the work that was waiting on it. */
export async function dismissProblem(db: Db, problem: ProblemRow, actorId: string): Promise<void> {
  await db.transaction(async (trx) => {
    const row = problem.transaction_id ? await lockTransaction(trx, problem.transaction_id) : null
    const { kind } = problem

    if (row && (kind === "amount_mismatch" || kind === "paid_without_order")) {
      await transactions(trx)
        .where({ id: row.id, destination: null })
        .update({ destination: "problem" })
    }
    if (row && kind === "unresolved" && isUndecided(row.state)) {
      await moveTransaction(trx, row, { to: "failed", cause: "admin", reason: "timed_out" })
    }
    if (row && kind === "status_conflict") {
      const ids = (await lockUnconfirmed(trx, row.id)).map(({ id }) => id)
      await notifications(trx)
        .whereIn("id", ids)
        .update({ status: "ignored", ignored_because: "dismissed", processed_at: new Date() })
    }
    if (row?.request_id) await requestQueue.wake(trx, [row.request_id])
    await openProblems(trx).where({ id: problem.id }).update(closing("dismissed", actorId))
  })
}
