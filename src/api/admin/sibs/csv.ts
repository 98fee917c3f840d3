import { type Options, type Stringifier, stringify } from "csv-stringify"

import { lisbonTime } from "../../../domain/shared/lisbon"
import type { SibsTransaction } from "../../../types/transactions"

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
  "mode",
] satisfies (keyof SibsTransaction)[]
const ACCOUNT_COLUMNS = ["account_id", "account_name"] satisfies (keyof SibsTransaction)[]

/** What a spreadsheet set to Portuguese opens without an import dialog. */
const SPREADSHEET: Options = {
  bom: true,
  delimiter: ";",
  record_delimiter: "windows",
  // With CRLF between records, a lone CR or LF would otherwise go unquoted.
  quoted_match: /[\r\n]/,
  header: true,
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

export function csvWriter(hasAccounts: boolean): Stringifier {
  const columns = hasAccounts ? [...COLUMNS, ...ACCOUNT_COLUMNS] : COLUMNS
  return stringify({ ...SPREADSHEET, columns })
}
