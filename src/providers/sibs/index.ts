import { ModuleProvider, Modules } from "@medusajs/framework/utils"

import { type Method, METHODS } from "../../domain/shared/vocabulary"
import { SibsProvider } from "./sibs-provider"

function providerOf(
  method: Method
): typeof SibsProvider & (new (cradle: Record<string, unknown>) => SibsProvider) {
  return class extends SibsProvider {
    static override identifier = `sibs-${method}`
    protected readonly method = method
  }
}

export default ModuleProvider(Modules.PAYMENT, { services: METHODS.map(providerOf) })
