import { applyRetention } from "../use-cases/privacy/apply-retention"
import { eraseDeletedCustomers } from "../use-cases/privacy/erase"
import { doors } from "../use-cases/services"

export default async function sibsRetention(): Promise<void> {
  await applyRetention(doors())
  await eraseDeletedCustomers(doors())
}

export const config = { name: "sibs-retention", schedule: "17 * * * *" }
