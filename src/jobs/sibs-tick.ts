import type { MedusaContainer } from "@medusajs/framework/types"

import { resolveSibs } from "../modules/sibs"
import { workOnWhatIsDue } from "../workflows/workers/lanes"

/** Polls, and picks up what a lost event or a crash left. It waits for none of that work. */
export default function sibsTickJob(container: MedusaContainer): Promise<void> {
  resolveSibs(container).waker.expectTick()
  workOnWhatIsDue()
  return Promise.resolve()
}

// Each run of a job costs Medusa a statement of its own, so the waker fills in the odd seconds.
export const config = { name: "sibs-tick", schedule: "*/2 * * * * *" }
