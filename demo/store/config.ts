import { z } from "@medusajs/framework/zod"

const storeConfigSchema = z.strictObject({
  databaseUrl: z.string().optional(),
  /** Switches the event bus, the workflow engine and locking to Redis. */
  redisUrl: z.string().optional(),
  workerMode: z.enum(["shared", "server", "worker"]).default("shared"),
  /** Serves the dashboard at /app. */
  admin: z.boolean().default(false),
  /** The packages of other plugins to load. */
  plugins: z.array(z.string()).default([]),
  pluginOptions: z.record(z.string(), z.unknown()).default({}),
})

export type StoreConfig = z.input<typeof storeConfigSchema>

/** Public, like every secret of this store. */
const DEMO_ENCRYPTION_KEY = Buffer.from("demo-key-that-protects-nothing!!").toString("base64")

/** How whoever starts the store tells `medusa-config.ts` what it should be. */
export function storeConfigToEnv(config: StoreConfig): Record<string, string> {
  return { DEMO_STORE_CONFIG: JSON.stringify(config) }
}

export function readStoreConfig(): z.output<typeof storeConfigSchema> {
  const config = storeConfigSchema.parse(JSON.parse(process.env.DEMO_STORE_CONFIG ?? "{}"))
  return {
    ...config,
    databaseUrl: config.databaseUrl ?? process.env.DATABASE_URL,
    pluginOptions: { encryptionKey: DEMO_ENCRYPTION_KEY, ...config.pluginOptions },
  }
}
