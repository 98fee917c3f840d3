import { z } from "@medusajs/framework/zod"

import { cleanId } from "../../../../domain/shared/text"
import { MOVEMENT_KINDS } from "../../../../domain/shared/vocabulary"
import { AdminExportSibsTransactionsParams } from "../transactions/validators"
import { dateRange, oneOrMany, paging } from "../validators"

export const AdminExportSibsMovementsParams = AdminExportSibsTransactionsParams.omit({
  state: true,
  created_at: true,
  paid_at: true,
}).extend({
  kind: oneOrMany(z.enum(MOVEMENT_KINDS)),
  happened_at: dateRange,
  /** A movement's id, or `start`. */
  after: z.string().transform(cleanId).pipe(z.string().min(1)).optional(),
})
export type AdminExportSibsMovementsParams = z.infer<typeof AdminExportSibsMovementsParams>

export const AdminGetSibsMovementsParams = AdminExportSibsMovementsParams.extend(paging)
export type AdminGetSibsMovementsParams = z.infer<typeof AdminGetSibsMovementsParams>
