import { z } from "@medusajs/framework/zod"

import type { SibsIdentityUpdate } from "../../../../domain/accounts/settings"

export const AdminSetSibsIdentity = z.strictObject({
  identity: z.enum(["original", "copy"]),
}) satisfies z.ZodType<SibsIdentityUpdate>
