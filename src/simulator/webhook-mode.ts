import { z } from "@medusajs/framework/zod"
import { millisecondsSchema } from "./config"

export const webhookModeSchema = z.union([
  z.enum(["normal", "drop", "hold"]),
  z.strictObject({ copies: z.int().min(1).max(1000) }),
  z.strictObject({ delayMs: millisecondsSchema }),
])

/** What becomes of the notification that a change causes. */
export type WebhookMode = z.infer<typeof webhookModeSchema>
