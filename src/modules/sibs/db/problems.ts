import { describeProblem } from "../../../domain/problems/problems"
import type { NewProblem } from "../../../domain/shared/records"
import type { ProblemKind, Resolution } from "../../../domain/shared/vocabulary"
import { newId } from "./ids"
import { announce } from "./outbox"
import type { Changes } from "./queue"
import { type Db, type ProblemRow, problems, requests } from "./rows"

const REOPENED = { status: "open", resolution: null, resolved_by: null, resolved_at: null } as const

/** Opens the problem, or updates its figures. One that a person has closed stays closed. */
export async function raiseProblem(trx: Db, problem: NewProblem): Promise<void> {
  const { kind, detail, attempt } = problem
  const subject_id = problem.subjectId ?? attempt?.id ?? ""
  const order = await orderOf(trx, problem)

  const id = newId("sibsprb")
  const row = { id, kind, subject_id, detail, transaction_id: attempt?.id ?? null, ...order }
  const opened = await problems(trx)
    .insert({ ...row, log: { entries: [] } })
    .onConflict()
    .ignore()
    .returning("id")

  if (opened.length === 0) {
    // Money that was attached comes back if its new order could not take it after all.
    await standing(trx, subject_id, kind)
      .whereRaw("(status = 'open' or resolution = 'attached')")
      .update({ ...REOPENED, detail, ...order })
    return
  }
  const message = describeProblem(kind, detail)
  const transaction_id = attempt?.spg_transaction_id ?? null
  await announce(trx, [
    { name: "sibs.problem.opened", data: { id, kind, message, transaction_id, ...order } },
  ])
}

async function orderOf(
  db: Db,
  { order, attempt, subjectId }: NewProblem
): Promise<Pick<ProblemRow, "order_id" | "order_display_id">> {
  if (order) return { order_id: order.id, order_display_id: order.display_id }
  const request = await requests(db)
    .where({ id: attempt?.request_id ?? subjectId ?? "" })
    .first()
  return {
    order_id: request?.order_id ?? null,
    order_display_id: request?.order_display_id ?? null,
  }
}

/** For news that speaks against what a person concluded. */
export async function reopenProblem(db: Db, subjectId: string, kind: ProblemKind): Promise<void> {
  await standing(db, subjectId, kind).update(REOPENED)
}

/** For causes that went away by themselves. */
export async function clearProblems(
  db: Db,
  subjectId: string,
  kinds: readonly ProblemKind[]
): Promise<void> {
  if (kinds.length === 0) return
  await openProblems(db)
    .where({ subject_id: subjectId })
    .whereIn("kind", kinds)
    .update(closing(db, "cleared", null))
}

export function openProblems(db: Db): ReturnType<typeof problems> {
  return uncleared(db).where({ status: "open" })
}

export function closing(
  db: Db,
  resolution: Resolution,
  actorId: string | null
): Changes<ProblemRow> {
  const now = db.fn.now()
  return { status: "resolved", resolution, resolved_by: actorId, resolved_at: now, updated_at: now }
}

function standing(db: Db, subjectId: string, kind: ProblemKind): ReturnType<typeof problems> {
  return uncleared(db).where({ subject_id: subjectId, kind })
}

// Spelt as the unique index spells it, so that a look-up by subject can use that.
function uncleared(db: Db): ReturnType<typeof problems> {
  return problems(db).whereRaw("resolution is distinct from 'cleared'")
}
