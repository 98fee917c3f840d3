import { createStep, StepResponse } from "@medusajs/framework/workflows-sdk"

import { resolveSibs } from "../../modules/sibs"
import type { Claim } from "../../modules/sibs/ledger/queue"
import { recordStatus, type StatusResult } from "../../modules/sibs/ledger/record-status"

type Input = { claim: Claim; result: StatusResult }

/** Never undone: what SIBS said stays true, whatever fails after it. */
export const recordStatusStep = createStep(
  "record-sibs-status",
  async ({ claim, result }: Input, { container }) => {
    const { db, logger } = resolveSibs(container)
    const row = await recordStatus(db, claim, result)

    const ids = `transaction=${row.id} sibs_id=${row.spg_transaction_id}`
    if (row.failures === 1) logger.warn(`[sibs] Status failed, ${ids}: ${row.last_error}`)
    if (row.moved_at && row.moved_at >= new Date(result.asked_at)) {
      logger.info(`[sibs] Now ${row.state}, found by ${row.moved_by}, ${ids}`)
    }
    return new StepResponse()
  }
)
