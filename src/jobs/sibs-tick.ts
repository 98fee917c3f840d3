import { services } from "../use-cases/services"
import { workOnWhatIsDue } from "../use-cases/work"

/** Polls, and picks up what a lost event or a crash left. It waits for none of that work. */
export default function sibsTickJob(): Promise<void> {
  services().ledger.waker.expectTick()
  workOnWhatIsDue(services())
  return Promise.resolve()
}

// Each run of a job costs Medusa a statement of its own, so the waker fills in the odd seconds.
export const config = { name: "sibs-tick", schedule: "*/2 * * * * *" }
