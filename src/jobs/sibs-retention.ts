import { doors } from "../use-cases/doors"
import { applyRetention } from "../use-cases/forget/apply-retention"

export default function sibsRetention(): Promise<void> {
  return applyRetention(doors())
}

export const config = { name: "sibs-retention", schedule: "17 * * * *" }
