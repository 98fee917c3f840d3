import type { MedusaContainer } from "@medusajs/framework/types"

import type { Claim } from "../../modules/sibs/ledger/queue"
import type { Db, RequestRow } from "../../modules/sibs/ledger/rows"
import type { Order } from "../../modules/sibs/medusa/orders"
import type { SibsSettingValues } from "../../types/settings"

/** A claimed payment request, with its order as read under the cart's lock. */
export type Settling = {
  container: MedusaContainer
  db: Db
  claim: Claim
  request: RequestRow
  order: Order
  values: SibsSettingValues
}
