import { opensAgain } from "../../../domain/orders/effects"
import { describeProblem } from "../../../domain/problems/problems"
import type { NewProblem } from "../../../domain/shared/records"
import type { ProblemKind, Resolution } from "../../../domain/shared/vocabulary"
import { newId } from "./ids"
import { announce } from "./outbox"
import type { Changes } from "./queue"
import { type Db, type ProblemRow, problems, requests } from "./rows"

const REOPENED = { status: "open", resolution: null, resolved_by: null, resolved_at: null } as const

/** Opens the problem, or updates its figures. One that a person has closed stays so, as a rule. */
export async function raiseProblem(trx: Db, problem: NewProblem): Promise<void> {
  const { kind, detail, attempt } = problem
  const subject_id = problem.subjectId ?? attempt?.id ?? ""
  const order = await orderOf(trx, problem)

  const row = { kind, subject_id, detail, transaction_id: attempt?.id ?? null, ...order }
  const [opened] = await problems(trx)
    .insert({ ...row, id: newId("sibsprb"), log: { entries: [] } })
    .onConflict()
    .ignore()
    .returning("id")
  const known = opened ? null : await uncleared(trx).where({ subject_id, kind }).forUpdate().first()
  const isReopened = known?.status === "resolved" && opensAgain(known, problem)
  if (known && (isReopened || known.status === "open")) {
    await problems(trx)
      .where({ id: known.id })
      .update({ ...REOPENED, detail, ...order })
  }

  const id = isReopened ? known.id : opened?.id
  if (!id) return
  const data = {
    id,
    kind,
    message: describeProblem(kind, detail).message,
    transaction_id: attempt?.spg_transaction_id ?? null,
    ...order,
    ...(isReopened && { reopened_at: new Date().toISOString() }),
  }
  await announce(trx, [{ name: "sibs.problem.opened", data }])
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

/** For causes that have gone: by themselves, unless `ending` says who saw to it. */
export async function clearProblems(
  db: Db,
  subjectId: string,
  kinds: readonly ProblemKind[],
  ending: { resolution?: Resolution; by?: string | null } = {}
): Promise<void> {
  if (kinds.length === 0) return
  await openProblems(db)
    .where({ subject_id: subjectId })
    .whereIn("kind", kinds)
    .update(closing(db, ending.resolution ?? "cleared", ending.by ?? null))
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

// Spelt as the unique index spells it, so that a look-up by subject can use that.
export function uncleared(db: Db): ReturnType<typeof problems> {
  return problems(db).whereRaw("resolution is distinct from 'cleared'")
}
