import { z } from "@medusajs/framework/zod"

import { cleanId } from "../../../../domain/shared/text"
import {
  OPERATION_KINDS,
  PROBLEM_KINDS,
  PROBLEM_STATUSES,
} from "../../../../domain/shared/vocabulary"
import type { SibsProblemResolution } from "../../../../types/problems"
import { commonFilters, euros, note, oneOrMany, paging } from "../validators"

export const AdminGetSibsProblemsParams = z.object({
  ...commonFilters,
  ...paging,
  status: oneOrMany(z.enum(PROBLEM_STATUSES)),
  kind: oneOrMany(z.enum(PROBLEM_KINDS)),
})
export type AdminGetSibsProblemsParams = z.infer<typeof AdminGetSibsProblemsParams>

export const AdminResolveSibsProblem = z.discriminatedUnion("action", [
  z.strictObject({
    action: z.enum(["retry", "place"]),
    expected_amount: euros.optional(),
    note: note.optional(),
  }),
  z.strictObject({
    action: z.literal("refund"),
    amount: euros.optional(),
    expected_amount: euros.optional(),
    note: note.optional(),
  }),
  z.strictObject({
    action: z.literal("attach"),
    order_id: z.string().min(1).transform(cleanId),
    expected_amount: euros.optional(),
    note: note.optional(),
  }),
  z.strictObject({
    action: z.literal("confirm"),
    outcome: z.enum(["succeeded", "failed"]),
    note: note.optional(),
  }),
  z.strictObject({ action: z.literal("dismiss"), note: note.min(1) }),
  z.strictObject({
    action: z.literal("record"),
    transaction_id: z.string().min(1).transform(cleanId).optional(),
    order_id: z.string().min(1).transform(cleanId).optional(),
    kind: z.enum(OPERATION_KINDS).optional(),
    amount: euros.optional(),
    expected_amount: euros.optional(),
    keep_debt: z.boolean().optional(),
    note: note.optional(),
  }),
  z.strictObject({ action: z.literal("discard"), note: note.optional() }),
]) satisfies z.ZodType<SibsProblemResolution>
