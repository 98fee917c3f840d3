import { z } from "@medusajs/framework/zod"

import { LOOKUP_RESULTS } from "../../../../domain/attempts/lookups"
import { oneOrMany, paging } from "../validators"

export const AdminCreateSibsLookup = z.object({ text: z.string() })

export const AdminGetSibsLookupsParams = z.object(paging)
export type AdminGetSibsLookupsParams = z.infer<typeof AdminGetSibsLookupsParams>

export const AdminGetSibsLookupParams = z.object({
  ...paging,
  result: oneOrMany(z.enum(LOOKUP_RESULTS)),
})
export type AdminGetSibsLookupParams = z.infer<typeof AdminGetSibsLookupParams>
