import { defineLink } from "@medusajs/framework/utils"
import PaymentModule from "@medusajs/medusa/payment"

import SibsModule from "../modules/sibs"

// One way only, so that no store route can reach the ledger through its `fields`.
export default defineLink(
  { linkable: SibsModule.linkable.sibsPaymentRequest, field: "payment_session_id" },
  PaymentModule.linkable.paymentSession as Parameters<typeof defineLink>[1],
  { readOnly: true }
)
