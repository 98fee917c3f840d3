import type { MedusaRequest, MedusaResponse } from "@medusajs/framework/http"

import { type RefusalReason, REFUSALS } from "../../../spg/webhook"
import { services } from "../../../use-cases/services"

const ERROR_TYPES = new Map([
  [401, "unauthorized"],
  [405, "not_allowed"],
  [503, "unexpected_state"],
])

/** Counted in memory, and neither logged nor stored: anyone on the internet can cause these. */
export function refuse(req: MedusaRequest, res: MedusaResponse, reason: RefusalReason): void {
  const [status, message] = REFUSALS[reason]
  services().ledger.counters.count(`refusal:${reason}`)
  // Otherwise Node would go on reading a body that may never end.
  if (!req.complete) res.setHeader("Connection", "close")
  res
    .status(status)
    .json({ type: ERROR_TYPES.get(status) ?? "invalid_data", code: reason, message })
}
