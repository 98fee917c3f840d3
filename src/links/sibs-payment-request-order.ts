import { defineLink } from "@medusajs/framework/utils"
import OrderModule from "@medusajs/medusa/order"

import SibsModule from "../modules/sibs"

// One way only, so that no store route can reach the ledger through its `fields`.
export default defineLink(
  { linkable: SibsModule.linkable.sibsPaymentRequest, field: "order_id" },
  OrderModule.linkable.order as Parameters<typeof defineLink>[1],
  { readOnly: true }
)
