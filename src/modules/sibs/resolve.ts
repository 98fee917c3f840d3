import type { MedusaContainer } from "@medusajs/framework/types"
import { MedusaError } from "@medusajs/framework/utils"

import { PLUGIN_MISSING, SIBS_MODULE } from "./registration"
import type { SibsModuleService } from "./service"

export function resolveSibs(container: MedusaContainer): SibsModuleService {
  const sibs = container.resolve<SibsModuleService | undefined>(SIBS_MODULE, {
    allowUnregistered: true,
  })
  if (!sibs) throw new MedusaError(MedusaError.Types.UNEXPECTED_STATE, PLUGIN_MISSING)
  return sibs
}
