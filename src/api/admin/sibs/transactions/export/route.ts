import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsTransaction } from "../../../../../types/transactions"
import { findMatches } from "../../../../../use-cases/admin/search"
import { services } from "../../../../../use-cases/services"
import { sendCsv } from "../../csv"
import { readerOf } from "../../policies"
import type { AdminExportSibsTransactionsParams } from "../validators"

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
/** After the accounts' columns, so that every released column keeps its place. */
const ADDED_COLUMNS = ["order_number", "paid_at_source"] satisfies (keyof SibsTransaction)[]

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminExportSibsTransactionsParams>,
  res: MedusaResponse
): Promise<void> {
  const { reports, settings } = services().ledger
  const config = await settings.current()
  const filters = req.validatedQuery
  const matches = await findMatches(services(), await readerOf(req), filters.q, (query) =>
    reports.listAttempts(config, { ...filters, ...query })
  )
  const batches = await reports.exportAttempts(config, { ...filters, matches })
  await sendCsv(res, "payments", batches, COLUMNS, ADDED_COLUMNS)
}
