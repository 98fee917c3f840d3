import { createStep, StepResponse } from "@medusajs/framework/workflows-sdk"

import { resolveSibs } from "../../modules/sibs"
import type { StatusResult } from "../../modules/sibs/ledger/record-status"
import type { StatusQuery } from "../../modules/sibs/runtime/gateway"
import { SpgError } from "../../spg/errors"

/** Only reads from SIBS, so it has nothing to undo. A failure is a result, to be recorded. */
export const fetchStatusStep = createStep(
  "fetch-sibs-status",
  async (query: StatusQuery, { container }) => {
    const { gateway } = resolveSibs(container)
    const { terminal_id } = await gateway.account(query.account_id)
    const asked = { asked_at: new Date().toISOString(), terminal_id }

    const reply = await gateway.status(query)
    return new StepResponse<StatusResult>(
      reply instanceof SpgError
        ? { ...asked, fault: reply.fault, message: reply.message }
        : { ...asked, report: reply }
    )
  }
)
