import type { MedusaContainer } from "@medusajs/framework/types"

import { findMissedChanges } from "../workflows/find-missed-changes"

export default function sibsMissedChangesJob(container: MedusaContainer): Promise<void> {
  return findMissedChanges(container)
}

export const config = { name: "sibs-missed-changes", schedule: "47 * * * *" }
