import type { MedusaContainer } from "@medusajs/framework/types"
import { MedusaError } from "@medusajs/framework/utils"

import type { SibsModuleService } from "./service"

export const SIBS_MODULE = "sibs"

export const PLUGIN_MISSING =
  "The SIBS payment provider is registered, but its plugin is not. " +
  'Add { resolve: "medusa-payment-sibs", options: { encryptionKey } } to `plugins` in ' +
  "medusa-config.ts."

export function resolveSibs(container: MedusaContainer): SibsModuleService {
  const sibs = container.resolve<SibsModuleService | undefined>(SIBS_MODULE, {
    allowUnregistered: true,
  })
  if (!sibs) throw new MedusaError(MedusaError.Types.UNEXPECTED_STATE, PLUGIN_MISSING)
  return sibs
}
