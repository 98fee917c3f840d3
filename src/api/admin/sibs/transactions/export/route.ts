import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsTransaction } from "../../../../../types/transactions"
import { services } from "../../../../../use-cases/services"
import { sendCsv } from "../../csv"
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
  const batches = await reports.exportAttempts(await settings.current(), req.validatedQuery)
  await sendCsv(res, "payments", batches, COLUMNS, ADDED_COLUMNS)
}
