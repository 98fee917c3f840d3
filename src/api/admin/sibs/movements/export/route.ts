import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import type { SibsMovement } from "../../../../../types"
import { findMatches } from "../../../../../use-cases/admin/search"
import { services } from "../../../../../use-cases/services"
import { sendCsv } from "../../csv"
import { readerOf } from "../../policies"
import type { AdminExportSibsMovementsParams } from "../validators"

const COLUMNS = [
  "happened_at",
  "date_source",
  "kind",
  "amount",
  "currency_code",
  "order_number",
  "order_display_id",
  "method",
  "reference",
  "transaction_id",
  "merchant_transaction_id",
  "operation_transaction_id",
  "operation_merchant_transaction_id",
  "order_id",
  "id",
  "reverses_id",
  "mode",
] satisfies (keyof SibsMovement)[]

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminExportSibsMovementsParams>,
  res: MedusaResponse
): Promise<void> {
  const { reports, settings } = services().ledger
  const config = await settings.current()
  const filters = req.validatedQuery
  const matches = await findMatches(services(), await readerOf(req), filters.q, (query) =>
    reports.listMovements(config, { ...filters, ...query })
  )
  const batches = await reports.exportMovements(config, { ...filters, matches })
  await sendCsv(res, "movements", batches, COLUMNS)
}
