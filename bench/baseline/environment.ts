import { z } from "@medusajs/framework/zod"

export const STOCK_PROVIDER_ID = "pp_trusting_stock"

const baselineSchema = z.object({
  webhookKey: z.string(),
  /** Medusa's `webhook_delay`. Without it, Medusa waits its default of five seconds. */
  webhookDelayMs: z.number().optional(),
})

export type Baseline = z.infer<typeof baselineSchema>

export function baselineToEnv(baseline: Baseline): Record<string, string> {
  return { BENCH_BASELINE: JSON.stringify(baseline) }
}

export function readBaseline(): Baseline {
  return baselineSchema.parse(JSON.parse(process.env.BENCH_BASELINE ?? "{}"))
}
