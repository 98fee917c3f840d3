import { describeProblem } from "../../../domain/problems/problems"
import { toEuros } from "../../../domain/shared/money"
import { orderFields } from "../../../domain/shared/order-number"
import { notFound } from "../../../domain/shared/refusals"
import { readSearch } from "../../../domain/shared/search"
import { cleanId } from "../../../domain/shared/text"
import {
  PROBLEM_KINDS,
  PROBLEM_STATUSES,
  type ProblemKind,
} from "../../../domain/shared/vocabulary"
import { maskPhones } from "../../../domain/shopper/phone"
import type { SibsProblemListResponse } from "../../../types/lists"
import type { SibsProblem, SibsProblemResponse } from "../../../types/problems"
import { type Db, type ProblemRow, problems } from "../db/rows"
import { type OrderOfAttempt, ordersOfAttempts } from "./orders"
import { type DateRange, inOrderOf, type Paging, readPage } from "./paging"
import { attemptsKnownAs, type Search, searchAttempts } from "./search"

export type ProblemFilters = Search & {
  order_id?: string[]
  transaction_id?: string[]
  status?: SibsProblem["status"][]
  kind?: ProblemKind[]
  created_at?: DateRange
}

export async function listProblems(
  db: Db,
  query: ProblemFilters & Paging
): Promise<SibsProblemListResponse> {
  const { q, order_id, transaction_id, status, kind, created_at } = query
  const rows = problems(db)
  if (q) {
    const terms = readSearch(q)
    const attemptIds = await searchAttempts(db, query)
    rows.where((found) => {
      found
        .where({ id: terms.id })
        .orWhereIn("order_id", [terms.id, ...(query.matches?.orderIds ?? [])])
        .orWhereRaw("order_display_id = ?", [terms.orderNumber])
        .orWhereIn("transaction_id", attemptIds)
    })
  }
  if (order_id) rows.whereIn("order_id", order_id)
  if (transaction_id) rows.whereIn("transaction_id", await attemptsKnownAs(db, transaction_id))

  // The two share one index, so a filter on either spells out the other.
  const among =
    status || kind ? { status: status ?? PROBLEM_STATUSES, kind: kind ?? PROBLEM_KINDS } : {}
  const { ids, page } = await readPage(db, { rows, among, during: { created_at } }, query)
  return { problems: await readProblems(db, ids), ...page }
}

export async function retrieveProblem(db: Db, id: string): Promise<SibsProblemResponse> {
  const [problem] = await readProblems(db, [cleanId(id)])
  if (problem) return { problem }
  throw notFound("No SIBS problem has this id.")
}

async function readProblems(db: Db, ids: string[]): Promise<SibsProblem[]> {
  const rows = inOrderOf(ids, await problems(db).whereIn("id", ids))
  const known = await ordersOfAttempts(
    db,
    rows.map((row) => row.transaction_id)
  )
  return rows.map((row) => present(row, known.get(row.transaction_id)))
}

function present(row: ProblemRow, ofAttempt?: OrderOfAttempt): SibsProblem {
  const { error, name } = row.detail
  const stored = {
    ...row.detail,
    error: error && maskPhones(error),
    name: name && maskPhones(name),
  }
  // A cart's problem is raised before its order is made.
  const order = (row.detail.cart_id && !row.order_id && ofAttempt) || row
  const { amount_cents, expected_cents, is_retry_asked: _asked, ...detail } = stored
  return {
    id: row.id,
    kind: row.kind,
    status: row.status,
    ...describeProblem(row.kind, stored),
    transaction_id: ofAttempt?.spg_transaction_id ?? null,
    sibs_transaction_id: row.transaction_id,
    ...orderFields(order),
    buyer: null,
    items: [],
    detail: {
      ...detail,
      likely: detail.likely?.map((one) => ({ ...one, ...orderFields(one) })),
      amount: amount_cents === undefined ? undefined : toEuros(amount_cents),
      expected_amount: expected_cents === undefined ? undefined : toEuros(expected_cents),
    },
    ...(row.status !== "open" && { actions: [] }),
    resolution: row.resolution,
    resolved_by: row.resolved_by,
    resolved_at: row.resolved_at?.toISOString() ?? null,
    log: row.log.entries.filter(({ refusal }) => !refusal),
    refusals: row.log.entries.flatMap(({ refusal, ...entry }) =>
      refusal ? { ...entry, refusal } : []
    ),
    created_at: row.created_at.toISOString(),
  }
}
