import { doors } from "../use-cases/doors"
import { applyRetention } from "../use-cases/forget/apply-retention"
import { eraseDeletedCustomers } from "../use-cases/forget/erase"

export default async function sibsRetention(): Promise<void> {
  await applyRetention(doors())
  await eraseDeletedCustomers(doors())
}

export const config = { name: "sibs-retention", schedule: "17 * * * *" }
