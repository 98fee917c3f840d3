import { services } from "../use-cases/services"
import { findMissedChanges } from "../use-cases/settle/find-missed-changes"

export default function sibsMissedChangesJob(): Promise<void> {
  return findMissedChanges(services())
}

export const config = { name: "sibs-missed-changes", schedule: "47 * * * *" }
