import { type Options, type Stringifier, stringify } from "csv-stringify"

import type { SibsTransaction } from "../../../types/transactions"
import { type Db, transactions } from "../ledger/rows"
import { lisbonTime } from "./lisbon"
import { matching, orderingColumn } from "./paging"
import { readTransactions, selectTransactions, type TransactionFilters } from "./transactions"

const BATCH_SIZE = 500

const COLUMNS = [
  "created_at",
  "paid_at",
  "order_display_id",
  "method",
  "state",
  "amount",
  "captured_amount",
  "refunded_amount",
  "currency_code",
  "entity",
  "reference",
  "transaction_id",
  "merchant_transaction_id",
  "order_id",
] satisfies (keyof SibsTransaction)[]

/** What a spreadsheet set to Portuguese opens without an import dialog. */
const SPREADSHEET: Options = {
  bom: true,
  delimiter: ";",
  record_delimiter: "windows",
  // With CRLF between records, a lone CR or LF would otherwise go unquoted.
  quoted_match: /[\r\n]/,
  header: true,
  columns: COLUMNS,
  escape_formulas: true,
  cast: {
    date: lisbonTime,
    number: (value, { column }) =>
      column === "order_display_id" ? String(value) : value.toFixed(2).replace(".", ","),
    // A spreadsheet takes digits for a number, quoted or not, and drops their leading zeros.
    string: (value) =>
      /^\d+$/.test(value) ? { value: `="${value}"`, escape_formulas: false } : value,
  },
}

export type ExportRecord = Omit<SibsTransaction, "created_at" | "paid_at"> & {
  created_at: Date
  paid_at: Date | null
}

export function csvWriter(): Stringifier {
  return stringify(SPREADSHEET)
}

/** Oldest first, a batch at a time, so that a slow download holds no database connection. */
export async function* exportRecords(
  db: Db,
  filters: TransactionFilters
): AsyncGenerator<ExportRecord> {
  const selection = await selectTransactions(db, filters)
  const position = [...new Set([orderingColumn(selection), "id"])]
  let lastId: string | undefined

  do {
    const batch = matching(selection).orderBy(position).limit(BATCH_SIZE)
    if (lastId) {
      const last = transactions(db).select(position).where({ id: lastId })
      batch.whereRaw("(??) > ?", [position, last])
    }
    const ids = (await batch.select<{ id: string }[]>("id")).map((row) => row.id)

    for (const { created_at, paid_at, ...rest } of await readTransactions(db, ids)) {
      yield {
        ...rest,
        created_at: new Date(created_at),
        paid_at: paid_at ? new Date(paid_at) : null,
      }
    }
    lastId = ids[BATCH_SIZE - 1]
  } while (lastId)
}
