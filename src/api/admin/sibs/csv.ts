import { pipeline } from "node:stream/promises"

import type { MedusaResponse } from "@medusajs/framework/http"
import { type Options, stringify } from "csv-stringify"

import { lisbonDay, lisbonTime } from "../../../domain/shared/lisbon"
import type { SibsOrderFields } from "../../../domain/shared/order-number"
import { messageOf } from "../../../domain/shared/text"
import { withOrderLabels } from "../../../use-cases/admin/order-labels"
import { services } from "../../../use-cases/services"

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
    number(value, { column }) {
      if (column === "order_display_id") return String(value)
      // A minus here is a sign, and a spreadsheet must be able to add the column up.
      return { value: value.toFixed(2).replace(".", ","), escape_formulas: false }
    },
    string(value, { column }) {
      if (String(column).endsWith("_at")) return lisbonTime(new Date(value))
      // A spreadsheet takes digits for a number, quoted or not, and drops their leading zeros.
      return /^\d+$/.test(value) ? { value: `="${value}"`, escape_formulas: false } : value
    },
  },
}

export async function sendCsv(
  res: MedusaResponse,
  name: string,
  batches: AsyncIterable<SibsOrderFields[]>,
  firstColumns: string[],
  lastColumns: string[] = []
): Promise<void> {
  const { ledger, clock, logger } = services()
  const hasAccounts = (await ledger.settings.current()).accounts.length > 1
  const columns = [
    ...firstColumns,
    ...(hasAccounts ? ["account_id", "account_name"] : []),
    ...lastColumns,
  ]

  async function* rows(): AsyncGenerator<object> {
    for await (const batch of batches) yield* await withOrderLabels(services(), batch)
  }

  res.attachment(`sibs-${name}-${lisbonDay(clock.now())}.csv`)
  try {
    await pipeline(rows(), stringify({ ...SPREADSHEET, columns }), res)
  } catch (error) {
    // The pipeline has cut the connection, so half a file cannot pass for a whole one.
    logger.warn(`[sibs] An export ended early: ${messageOf(error)}`)
  }
}
