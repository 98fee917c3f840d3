import { ModuleProvider, Modules } from "@medusajs/framework/utils"

import { SibsProvider } from "./sibs-provider"

class MbWayProvider extends SibsProvider {
  static override identifier = "sibs-mbway"
  protected readonly method = "mbway"
}

class MultibancoProvider extends SibsProvider {
  static override identifier = "sibs-multibanco"
  protected readonly method = "multibanco"
}

class CardProvider extends SibsProvider {
  static override identifier = "sibs-card"
  protected readonly method = "card"
}

export default ModuleProvider(Modules.PAYMENT, {
  services: [MbWayProvider, MultibancoProvider, CardProvider],
})
