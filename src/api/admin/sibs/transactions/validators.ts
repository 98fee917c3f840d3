import { z } from "@medusajs/framework/zod"

import { METHODS, TRANSACTION_STATES } from "../../../../domain/vocabulary"
import { commonFilters, dateRange, oneOrMany, paging } from "../validators"

export const AdminExportSibsTransactionsParams = z.object({
  ...commonFilters,
  state: oneOrMany(z.enum(TRANSACTION_STATES)),
  method: oneOrMany(z.enum(METHODS)),
  paid_at: dateRange,
})
export type AdminExportSibsTransactionsParams = z.infer<typeof AdminExportSibsTransactionsParams>

export const AdminGetSibsTransactionsParams = AdminExportSibsTransactionsParams.extend(paging)
export type AdminGetSibsTransactionsParams = z.infer<typeof AdminGetSibsTransactionsParams>
