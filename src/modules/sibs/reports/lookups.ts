import { LOOKUP_RESULTS } from "../../../domain/attempts/lookups"
import { toEuros } from "../../../domain/shared/money"
import { orderFields } from "../../../domain/shared/order-number"
import { notFound } from "../../../domain/shared/refusals"
import { cleanId } from "../../../domain/shared/text"
import type {
  SibsLookup,
  SibsLookupDetailResponse,
  SibsLookupEntry,
  SibsLookupListResponse,
  SibsLookupResult,
} from "../../../types/lookups"
import { openProblems } from "../db/problems"
import { type Db, lookupEntries, type LookupEntryRow, lookups } from "../db/rows"
import { ordersOfAttempts } from "./orders"
import { inOrderOf, type Paging, readPage } from "./paging"

export async function listLookups(db: Db, paging: Paging): Promise<SibsLookupListResponse> {
  const { ids, page } = await readPage(db, { rows: lookups(db), among: {}, during: {} }, paging)
  return { lookups: await readLookups(db, ids), ...page }
}

export async function retrieveLookup(db: Db, id: string): Promise<SibsLookup> {
  const [lookup] = await readLookups(db, [cleanId(id)])
  if (!lookup) throw notFound("No SIBS lookup has this id.")
  return lookup
}

export async function retrieveLookupEntries(
  db: Db,
  id: string,
  { result = [...LOOKUP_RESULTS], offset, limit }: Paging & { result?: SibsLookupResult[] }
): Promise<SibsLookupDetailResponse> {
  const lookup = await retrieveLookup(db, id)
  const rows = await lookupEntries(db)
    .where({ lookup_id: lookup.id })
    .whereIn("result", result)
    .orderByRaw("array_position(?::text[], result), id", [[...LOOKUP_RESULTS]])
    .offset(offset)
    .limit(limit)
  const count = [...new Set(result)].reduce((sum, each) => sum + lookup.counts[each], 0)
  return { lookup, entries: await present(db, rows), count, count_capped: false, offset, limit }
}

async function readLookups(db: Db, ids: string[]): Promise<SibsLookup[]> {
  const rows = inOrderOf(ids, await lookups(db).whereIn("id", ids))
  const tallies = await lookupEntries(db)
    .whereIn("lookup_id", ids)
    .groupBy("lookup_id", "result")
    .select("lookup_id", "result")
    .count<(Pick<LookupEntryRow, "lookup_id" | "result"> & { count: string })[]>()

  return rows.map(({ id, due_at, file_name, created_at }) => {
    const counts = { waiting: 0, agrees: 0, missing: 0, unknown: 0, failed: 0 }
    for (const tally of tallies) {
      if (tally.lookup_id === id) counts[tally.result] = Number(tally.count)
    }
    return {
      id,
      status: due_at ? "running" : "done",
      file_name,
      total: Object.values(counts).reduce((sum, count) => sum + count),
      counts,
      amounts_compared: false,
      created_at: created_at.toISOString(),
    }
  })
}

async function present(db: Db, rows: LookupEntryRow[]): Promise<SibsLookupEntry[]> {
  const subjectOf = (row: LookupEntryRow): string =>
    (row.subject !== "operation" && row.transaction_id) || row.spg_transaction_id
  const problems = await openProblems(db).whereIn("subject_id", rows.map(subjectOf))
  const entries = rows.map((row) => {
    const problem = problems.find(({ subject_id }) => subject_id === subjectOf(row))
    return { row, problem, attemptId: row.transaction_id ?? problem?.transaction_id ?? null }
  })
  const orders = await ordersOfAttempts(
    db,
    entries.map(({ attemptId }) => attemptId)
  )

  return entries.map(({ row, problem, attemptId }) => ({
    transaction_id: row.spg_transaction_id,
    merchant_transaction_id: row.merchant_transaction_id,
    result: row.result,
    subject: row.subject,
    sibs_status: row.sibs_status,
    amount: row.amount_cents === null ? null : toEuros(row.amount_cents),
    sibs_transaction_id: attemptId,
    ...orderFields(orders.get(attemptId)),
    problem_id: problem?.id ?? null,
    error: row.last_error,
  }))
}
