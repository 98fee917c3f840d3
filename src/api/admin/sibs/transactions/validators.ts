import { z } from "@medusajs/framework/zod"

import { ATTEMPT_STATES, METHODS, OPERATION_KINDS } from "../../../../domain/shared/vocabulary"
import type { SibsRecordRequest, SibsReleaseRequest } from "../../../../types/transactions"
import { commonFilters, dateRange, euros, ids, note, oneOrMany, paging } from "../validators"

export const AdminExportSibsTransactionsParams = z.object({
  ...commonFilters,
  state: oneOrMany(z.enum(ATTEMPT_STATES)),
  method: oneOrMany(z.enum(METHODS)),
  mode: oneOrMany(z.enum(["live", "test"])),
  account_id: ids,
  paid_at: dateRange,
})
export type AdminExportSibsTransactionsParams = z.infer<typeof AdminExportSibsTransactionsParams>

export const AdminGetSibsTransactionsParams = AdminExportSibsTransactionsParams.extend(paging)
export type AdminGetSibsTransactionsParams = z.infer<typeof AdminGetSibsTransactionsParams>

export const AdminReleaseSibsHold = z
  .object({ expected_amount: euros.optional() })
  .default({}) satisfies z.ZodType<SibsReleaseRequest>

export const AdminRecordSibsOperation = z.strictObject({
  kind: z.enum(OPERATION_KINDS),
  amount: euros,
  note: note.min(1),
  keep_debt: z.boolean().optional(),
}) satisfies z.ZodType<SibsRecordRequest>
