import type { Knex } from "@medusajs/framework/mikro-orm/knex"

import type { SibsPage } from "../../../types/lists"
import type { Db } from "../db/rows"

/** Counting stops here, so that a count costs the same however large its table grows. */
export const COUNT_CAP = 10_000
const BATCH_SIZE = 500

export type Paging = { offset: number; limit: number }
type Range<Value> = Partial<Record<"$gt" | "$gte" | "$lt" | "$lte", Value>>
export type DateRange = Range<Date>

export type Selection = {
  /** One table, narrowed by everything but `among` and `during`. */
  rows: Knex.QueryBuilder
  /** The values allowed in each column of an index that goes on to `id`, in that index's order. */
  among: Record<string, readonly string[] | undefined>
  /** Ranges on indexed columns. The first one given orders the rows. */
  during: Record<string, Range<Date | number> | undefined>
  /** Turns round the order that a range gives. */
  isOldestFirst?: boolean
}

type Slice = [column: string, value: string][]

const OPERATORS = { $gt: ">", $gte: ">=", $lt: "<", $lte: "<=" } as const

/** The ids on one page, newest first unless the selection says otherwise. */
export async function readPage(
  db: Db,
  selection: Selection,
  { offset, limit }: Paging
): Promise<{ ids: string[]; page: SibsPage }> {
  const cap = offset + COUNT_CAP
  const [rows, count] = await Promise.all([
    db
      .from(first(db, selection, offset + limit))
      .select<{ id: string }[]>("id")
      .orderBy(["position", "id"].map((column) => ({ column, order: directionOf(selection) })))
      .offset(offset)
      .limit(limit),
    countUpTo(db, selection, cap + 1),
  ])
  return {
    ids: rows.map((row) => row.id),
    page: { count: Math.min(count, cap), count_capped: count > cap, offset, limit },
  }
}

/** Oldest first, a batch at a time, so that a slow download holds no database connection. */
export async function* inBatches<Row>(
  selection: Selection,
  table: Knex.QueryBuilder,
  read: (ids: string[]) => Promise<Row[]>
): AsyncGenerator<Row[]> {
  const position = [...new Set([orderingColumn(selection), "id"])]
  let lastId: string | undefined

  do {
    const batch = matching(selection).orderBy(position).limit(BATCH_SIZE)
    if (lastId) {
      batch.whereRaw("(??) > ?", [position, table.clone().select(position).where({ id: lastId })])
    }
    const ids = (await batch.select<{ id: string }[]>("id")).map((row) => row.id)
    yield await read(ids)
    lastId = ids[BATCH_SIZE - 1]
  } while (lastId)
}

export async function countUpTo(db: Db, selection: Selection, cap: number): Promise<number> {
  const capped = db
    .from(first(db, selection, cap))
    .select("id")
    .limit(cap)
  const [row] = await db.from(capped.as("capped")).count<{ count: string }[]>()
  return Number(row?.count)
}

export function inOrderOf<Row extends { id: string }>(ids: string[], rows: Row[]): Row[] {
  const byId = new Map(rows.map((row) => [row.id, row]))
  return ids.flatMap((id) => byId.get(id) ?? [])
}

function orderingColumn({ during }: Selection): string {
  return Object.keys(during).find((column) => during[column]) ?? "id"
}

/** The selection as a single query, in no order. */
function matching({ rows, among, during }: Selection): Knex.QueryBuilder {
  const query = rows.clone()
  for (const [column, values] of Object.entries(among)) {
    if (values) query.whereIn(column, values)
  }
  for (const [column, range] of Object.entries(during)) {
    for (const bound of ["$gt", "$gte", "$lt", "$lte"] as const) {
      if (range?.[bound] !== undefined) query.where(column, OPERATORS[bound], range[bound])
    }
  }
  return query
}

/** A subquery that holds at least the first `limit` rows, and reads a bounded number. */
function first(db: Db, selection: Selection, limit: number): Knex.QueryBuilder {
  const position = orderingColumn(selection)
  const parts =
    position === "id"
      ? slicesOf(selection.among).map((slice) => withinSlice(selection.rows.clone(), slice))
      : [matching(selection).orderBy(position, directionOf(selection))]

  const limited = parts.map((part) =>
    part.select("id", { position }).orderBy("id", directionOf(selection)).limit(limit)
  )
  return db.queryBuilder().unionAll(limited, true).as("first")
}

/** Each combination of values is one stretch of the index, already in order of id. */
function slicesOf(among: Selection["among"]): Slice[] {
  return Object.entries(among).reduce<Slice[]>(
    (slices, [column, values]) =>
      values
        ? slices.flatMap((slice) => [...new Set(values)].map((v): Slice => [...slice, [column, v]]))
        : slices,
    [[]]
  )
}

function withinSlice(query: Knex.QueryBuilder, slice: Slice): Knex.QueryBuilder {
  const last = slice.at(-1)
  if (!last) return query

  // Given `=`, PostgreSQL may walk the primary key instead, past any number of other rows.
  // A range with its own sort key can only be served by the index that was made for it.
  const [column, value] = last
  return query
    .where(Object.fromEntries(slice.slice(0, -1)))
    .whereBetween(column, [value, value])
    .orderBy(column, "desc")
}

function directionOf({ isOldestFirst }: Selection): "asc" | "desc" {
  return isOldestFirst ? "asc" : "desc"
}
