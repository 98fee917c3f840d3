import type { SubscriberConfig } from "@medusajs/framework"

import { WORK_DUE_EVENT } from "../modules/sibs"
import { services } from "../use-cases/services"
import { workOnWhatIsDue } from "../use-cases/work"

export default function sibsWorkDueHandler(): Promise<void> {
  workOnWhatIsDue(services())
  return Promise.resolve()
}

export const config: SubscriberConfig = { event: WORK_DUE_EVENT }
