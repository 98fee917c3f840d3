import type { Config } from "../../../domain/accounts/config"
import type { SibsTransaction } from "../../../types/transactions"
import { type Db, attempts } from "../db/rows"
import { readAttempts, selectAttempts, type AttemptFilters } from "./attempts"
import { matching, orderingColumn } from "./paging"

const BATCH_SIZE = 500

export type ExportRecord = Omit<SibsTransaction, "created_at" | "paid_at"> & {
  created_at: Date
  paid_at: Date | null
}

/** Oldest first, a batch at a time, so that a slow download holds no database connection. */
export async function* exportRecords(
  db: Db,
  config: Config,
  filters: AttemptFilters
): AsyncGenerator<ExportRecord> {
  const selection = await selectAttempts(db, config, filters)
  const position = [...new Set([orderingColumn(selection), "id"])]
  let lastId: string | undefined

  do {
    const batch = matching(selection).orderBy(position).limit(BATCH_SIZE)
    if (lastId) {
      const last = attempts(db).select(position).where({ id: lastId })
      batch.whereRaw("(??) > ?", [position, last])
    }
    const ids = (await batch.select<{ id: string }[]>("id")).map((row) => row.id)

    for (const { created_at, paid_at, ...rest } of await readAttempts(db, config, ids)) {
      yield {
        ...rest,
        created_at: new Date(created_at),
        paid_at: paid_at ? new Date(paid_at) : null,
      }
    }
    lastId = ids[BATCH_SIZE - 1]
  } while (lastId)
}
