import { pipeline } from "node:stream/promises"

import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { lisbonDay } from "../../../../../domain/shared/lisbon"
import { messageOf } from "../../../../../domain/shared/text"
import { services } from "../../../../../use-cases/services"
import type { AdminExportSibsTransactionsParams } from "../validators"
import { csvWriter } from "../../csv"

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminExportSibsTransactionsParams>,
  res: MedusaResponse
): Promise<void> {
  const { ledger, clock, logger } = services()
  const config = await ledger.settings.current()
  const records = ledger.reports.exportRecords(config, req.validatedQuery)

  res.attachment(`sibs-payments-${lisbonDay(clock.now())}.csv`)
  try {
    await pipeline(records, csvWriter(config.accounts.length > 1), res)
  } catch (error) {
    // The pipeline has cut the connection, so half a file cannot pass for a whole one.
    logger.warn(`[sibs] An export ended early: ${messageOf(error)}`)
  }
}
