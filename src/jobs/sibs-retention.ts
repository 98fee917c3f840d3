import type { MedusaContainer } from "@medusajs/framework/types"

import { resolveSibs } from "../modules/sibs"
import { applySibsRetentionWorkflow } from "../workflows/apply-retention"

export default async function sibsRetention(container: MedusaContainer): Promise<void> {
  const { result } = await applySibsRetentionWorkflow(container).run()
  const { payloads, phones, drafts } = result
  if (payloads + phones + drafts === 0) return

  resolveSibs(container).logger.info(
    `[sibs] Retention cleared ${payloads} payloads and ${phones} phones, and deleted ${drafts} unused payment requests.`
  )
}

export const config = { name: "sibs-retention", schedule: "17 * * * *" }
