import { describeProblem, type ProblemDetail } from "../../../domain/problems"
import type { ProblemKind } from "../../../domain/vocabulary"
import { announce } from "./announce"
import { newId } from "./ids"
import { type Db, type ProblemRow, problems, requests, type TransactionRow } from "./rows"

export type NewProblem = {
  kind: ProblemKind
  detail: ProblemDetail
  transaction: Pick<TransactionRow, "id" | "request_id" | "spg_transaction_id"> | null
  /** The operation or request at fault, where it is not the transaction. */
  subjectId?: string
}

/** Opens the problem, or updates its figures. One that a person has closed stays closed. */
export async function raiseProblem(trx: Db, problem: NewProblem): Promise<void> {
  const { kind, detail, transaction } = problem
  const subject_id = problem.subjectId ?? transaction?.id ?? ""
  const request = await requests(trx)
    .where({ id: transaction?.request_id ?? subject_id })
    .first()
  const order = {
    order_id: request?.order_id ?? null,
    order_display_id: request?.order_display_id ?? null,
  }

  const id = newId("sibsprb")
  const opened = await problems(trx)
    .insert({
      id,
      kind,
      subject_id,
      detail,
      transaction_id: transaction?.id ?? null,
      log: { entries: [] },
      ...order,
    })
    .onConflict()
    .ignore()
    .returning("id")

  if (opened.length === 0) {
    await problems(trx).where({ subject_id, kind, status: "open" }).update({ detail })
    return
  }
  const message = describeProblem(kind, detail)
  const transaction_id = transaction?.spg_transaction_id ?? null
  await announce(trx, [
    { name: "sibs.problem.opened", data: { id, kind, message, transaction_id, ...order } },
  ])
}

/** For news that speaks against what a person concluded. */
export async function reopenProblem(db: Db, subjectId: string, kind: ProblemKind): Promise<void> {
  await problems(db)
    .where({ subject_id: subjectId, kind })
    .whereRaw("resolution is distinct from 'cleared'")
    .update({ status: "open", resolution: null, resolved_by: null, resolved_at: null })
}

/** For causes that went away by themselves. */
export async function clearProblems(
  db: Db,
  subjectId: string,
  kinds: readonly ProblemKind[]
): Promise<void> {
  await openProblems(db)
    .where({ subject_id: subjectId })
    .whereIn("kind", kinds)
    .update(closing("cleared", null))
}

export function openProblems(db: Db): ReturnType<typeof problems> {
  // Spelt as the unique index spells it, so that a look-up by subject can use that.
  return problems(db).where({ status: "open" }).whereRaw("resolution is distinct from 'cleared'")
}

export function closing(
  resolution: NonNullable<ProblemRow["resolution"]>,
  actorId: string | null
): Partial<ProblemRow> {
  const now = new Date()
  return { status: "resolved", resolution, resolved_by: actorId, resolved_at: now, updated_at: now }
}
