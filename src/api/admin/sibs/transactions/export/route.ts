import { pipeline } from "node:stream/promises"

import type { AuthenticatedMedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { messageOf } from "../../../../../domain/text"
import { resolveSibs } from "../../../../../modules/sibs"
import { csvWriter, exportRecords } from "../../../../../modules/sibs/desk/export"
import { lisbonDay } from "../../../../../modules/sibs/desk/lisbon"
import type { AdminExportSibsTransactionsParams } from "../validators"

export async function GET(
  req: AuthenticatedMedusaRequest<unknown, AdminExportSibsTransactionsParams>,
  res: MedusaResponse
): Promise<void> {
  const { db, logger } = resolveSibs(req.scope)

  res.attachment(`sibs-payments-${lisbonDay(new Date())}.csv`)
  try {
    await pipeline(exportRecords(db, req.validatedQuery), csvWriter(), res)
  } catch (error) {
    // The pipeline has cut the connection, so half a file cannot pass for a whole one.
    logger.warn(`[sibs] An export ended early: ${messageOf(error)}`)
  }
}
