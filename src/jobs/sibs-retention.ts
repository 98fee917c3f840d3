import { applyRetention } from "../use-cases/privacy/apply-retention"
import { eraseDeletedCustomers } from "../use-cases/privacy/erase"
import { services } from "../use-cases/services"

export default async function sibsRetention(): Promise<void> {
  await applyRetention(services())
  await eraseDeletedCustomers(services())
}

export const config = { name: "sibs-retention", schedule: "17 * * * *" }
