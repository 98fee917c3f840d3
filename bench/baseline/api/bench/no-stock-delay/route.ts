import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"
import { Modules } from "@medusajs/framework/utils"

/**
 * Medusa's hook reads `webhook_delay` from a field that the payment module never fills from its
 * configuration, so it is set here. The hook takes 0 for "not set", so 1 ms is the least.
 */
export function POST(req: MedusaRequest, res: MedusaResponse): void {
  Object.assign(req.scope.resolve(Modules.PAYMENT), { options: { webhook_delay: 1 } })
  res.end()
}
