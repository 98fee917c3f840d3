import type { ConfigModule } from "@medusajs/framework/types"
import { Modules } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"

const paymentModuleSchema = z.looseObject({
  options: z.looseObject({ providers: z.array(z.unknown()) }),
})

/** The demo store with one more payment provider, and nothing else changed. */
export function withStockProvider(config: ConfigModule): ConfigModule {
  const payment = paymentModuleSchema.parse(config.modules?.[Modules.PAYMENT])
  const stock = { resolve: require.resolve("./stock-provider"), id: "stock" }
  const options = { ...payment.options, providers: [...payment.options.providers, stock] }
  return { ...config, modules: { ...config.modules, [Modules.PAYMENT]: { ...payment, options } } }
}
