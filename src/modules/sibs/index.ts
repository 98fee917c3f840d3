import { Module } from "@medusajs/framework/utils"

import { checkOptions } from "./loaders/check-options"
import { SIBS_MODULE } from "./resolve"
import { SibsModuleService } from "./service"

export { resolveSibs, SIBS_MODULE } from "./resolve"
export type { SibsModuleService }

export default Module(SIBS_MODULE, { service: SibsModuleService, loaders: [checkOptions] })
