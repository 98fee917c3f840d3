import { z } from "@medusajs/framework/zod"
import { randomBytes } from "node:crypto"

export const millisecondsSchema = z
  .int()
  .min(0)
  .max(2 ** 31 - 1)

export const webhookKeySchema = z
  .base64()
  .refine((key) => Buffer.from(key, "base64").length === 32, "must be 32 bytes in base64")

export const credentialsSchema = z.object({
  terminalId: z.int().min(1).max(9_999_999_999),
  clientId: z.string().min(1),
  bearerToken: z.string().min(1),
  webhookKey: webhookKeySchema,
  multibancoEntity: z.string().regex(/^\d{5}$/, "must be 5 digits"),
})

export const configSchema = z.strictObject({
  ...credentialsSchema.shape,
  webhookUrl: z.url({ protocol: /^https?$/ }).nullable(),
  webhookContentType: z.string().regex(/^[ -~]+$/),
  webhookConcurrency: z.int().min(1).max(1024),
  /** The number 200 is demanded as a JSON number, and anything else as text. */
  ackStatusCode: z.union([z.string().min(1), z.literal(200)]),
  ackTimeoutMs: millisecondsSchema,
  resendIntervalMs: millisecondsSchema,
  maxResends: z.int().min(0).max(10_000),
  statusLatencyMs: millisecondsSchema,
  statusLagMs: millisecondsSchema,
  statusFindsOperations: z.boolean(),
  autoApprove: z.boolean(),
  checkoutLifetimeMs: millisecondsSchema,
  pushLifetimeMs: millisecondsSchema,
  ignoredPushStatus: z.enum(["Declined", "Timeout"]),
  expiredCheckoutStatus: z.string().min(1),
})

export type SimulatorCredentials = z.infer<typeof credentialsSchema>
export type SimulatorConfig = z.infer<typeof configSchema>

export function defaultConfig(): SimulatorConfig {
  return {
    terminalId: 10001,
    clientId: "simulator-client-id",
    bearerToken: "simulator-bearer-token",
    webhookKey: randomBytes(32).toString("base64"),
    multibancoEntity: "99999",
    webhookUrl: null,
    webhookContentType: "text/plain",
    webhookConcurrency: 16,
    ackStatusCode: "000",
    ackTimeoutMs: 10_000,
    resendIntervalMs: 5_000,
    maxResends: 43,
    statusLatencyMs: 0,
    statusLagMs: 0,
    statusFindsOperations: true,
    autoApprove: false,
    checkoutLifetimeMs: 10 * 60_000,
    pushLifetimeMs: 4 * 60_000,
    ignoredPushStatus: "Declined",
    expiredCheckoutStatus: "Expired",
  }
}

/** Unlike a spread, lets a key that is present but undefined leave the old value alone. */
export function mergeConfig(
  config: SimulatorConfig,
  changes: Partial<SimulatorConfig>
): SimulatorConfig {
  const given = Object.entries(changes).filter(([, value]) => value !== undefined)
  return configSchema.parse({ ...config, ...Object.fromEntries(given) })
}
