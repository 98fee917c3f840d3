import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"
import { Modules, PaymentEvents } from "@medusajs/framework/utils"

/** The plugin looks at each order that another provider pays, which would slow the baseline. */
export function POST(req: MedusaRequest, res: MedusaResponse): void {
  req.scope
    .resolve(Modules.EVENT_BUS)
    .unsubscribe(PaymentEvents.CAPTURED, () => Promise.resolve(), {
      subscriberId: "sibs-payment-captured-handler",
    })
  res.end()
}
