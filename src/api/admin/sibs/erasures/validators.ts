import { z } from "@medusajs/framework/zod"

import { cleanId } from "../../../../domain/shared/text"

export const AdminCreateSibsErasure = z
  .strictObject({
    customer_id: z.string().transform(cleanId).optional(),
    phone: z.union([z.string(), z.number().transform(String)]).optional(),
  })
  .refine((body) => Object.keys(body).length === 1, { error: "Send either customer_id or phone." })
