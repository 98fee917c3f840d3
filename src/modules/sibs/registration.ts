import type { ConfigModule } from "@medusajs/framework/types"
import { MedusaError, Modules } from "@medusajs/framework/utils"
import { z } from "@medusajs/framework/zod"

export const SIBS_MODULE = "sibs"

export const PLUGIN_MISSING =
  "The SIBS payment provider is registered, but its plugin is not. " +
  'Add { resolve: "medusa-payment-sibs", options: { encryptionKey } } to `plugins` in ' +
  "medusa-config.ts."

type StoreConfig = Pick<ConfigModule, "modules">

const PROVIDER_PATH = "medusa-payment-sibs/providers/sibs"
/** Medusa builds the providers' ids from it, and the ledger knows them by name. */
const PROVIDER_ID = "sibs"
const PROVIDER_ENTRY = `{ resolve: "${PROVIDER_PATH}", id: "${PROVIDER_ID}" }`
const UNDEFINED_TABLE = "42P01"

export const PROVIDER_MISSING =
  "medusa-payment-sibs is under `plugins`, but its payment provider is not registered, so no " +
  `checkout can use SIBS. Add ${PROVIDER_ENTRY} to the \`providers\` of ` +
  '"@medusajs/medusa/payment" in medusa-config.ts. List that module only once: the last one wins.'

const paymentModule = z.object({
  options: z.object({
    providers: z.array(z.object({ resolve: z.unknown(), id: z.unknown() }).partial()),
  }),
})

function providersOf({ modules }: StoreConfig): { resolve?: unknown; id?: unknown }[] {
  return paymentModule.safeParse(modules?.[Modules.PAYMENT]).data?.options.providers ?? []
}

export function hasProvider(config: StoreConfig): boolean {
  return providersOf(config).some(({ id }) => id === PROVIDER_ID)
}

/** For when Medusa loads the provider, by which time each plugin's modules are in `modules`. */
export function checkProviderRegistration(config: StoreConfig, options: object = {}): void {
  if (!config.modules?.[SIBS_MODULE]) refuse(PLUGIN_MISSING)

  const hasOtherId = providersOf(config).some(
    ({ resolve, id }) => resolve === PROVIDER_PATH && id !== PROVIDER_ID
  )
  if (hasOtherId || !hasProvider(config)) {
    refuse(
      `The id of the SIBS payment provider must be "${PROVIDER_ID}". ` +
        `Register it once, as ${PROVIDER_ENTRY}, in medusa-config.ts.`
    )
  }

  const names = Object.keys(options)
  if (names.length > 0) {
    refuse(
      `The SIBS provider takes no options. Move ${names.join(", ")} to the options of ` +
        "medusa-payment-sibs under `plugins` in medusa-config.ts."
    )
  }
}

/** Gives any other error back as it is. */
export function explainMissingTables(error: unknown): unknown {
  const code = typeof error === "object" && error !== null && "code" in error ? error.code : null
  if (code !== UNDEFINED_TABLE) return error
  return new MedusaError(
    MedusaError.Types.UNEXPECTED_STATE,
    "The tables of medusa-payment-sibs are missing. Run `npx medusa db:migrate`, then restart."
  )
}

function refuse(message: string): never {
  throw new MedusaError(MedusaError.Types.INVALID_ARGUMENT, message)
}
