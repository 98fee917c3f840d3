import { z } from "@medusajs/framework/zod"

import { PROBLEM_KINDS } from "../../../../domain/vocabulary"
import { PROBLEM_STATUSES } from "../../../../modules/sibs/desk/problems"
import { cleanId } from "../../../../modules/sibs/desk/search"
import type { SibsProblemResolution } from "../../../../types/problems"
import { commonFilters, oneOrMany, paging } from "../validators"

const MAX_NOTE_LENGTH = 1000

export const AdminGetSibsProblemsParams = z.object({
  ...commonFilters,
  ...paging,
  status: oneOrMany(z.enum(PROBLEM_STATUSES)),
  kind: oneOrMany(z.enum(PROBLEM_KINDS)),
})
export type AdminGetSibsProblemsParams = z.infer<typeof AdminGetSibsProblemsParams>

const note = z
  .string()
  .trim()
  .max(MAX_NOTE_LENGTH)
  // Notes are kept as jsonb, which takes neither.
  .refine((text) => !text.includes("\0") && !/\p{Cs}/u.test(text), {
    error: "A note cannot hold a NUL or half a character.",
  })

export const AdminResolveSibsProblem = z.discriminatedUnion("action", [
  z.strictObject({ action: z.enum(["refund", "retry"]), note: note.optional() }),
  z.strictObject({
    action: z.literal("attach"),
    order_id: z.string().min(1).transform(cleanId),
    note: note.optional(),
  }),
  z.strictObject({
    action: z.literal("confirm"),
    outcome: z.enum(["succeeded", "failed"]),
    note: note.optional(),
  }),
  z.strictObject({ action: z.literal("dismiss"), note: note.min(1) }),
]) satisfies z.ZodType<SibsProblemResolution>
