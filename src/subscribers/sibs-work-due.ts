import type { SubscriberConfig } from "@medusajs/framework"

import { WORK_DUE_EVENT } from "../modules/sibs/runtime/waker"
import { workOnWhatIsDue } from "../workflows/workers/lanes"

export default function sibsWorkDueHandler(): Promise<void> {
  workOnWhatIsDue()
  return Promise.resolve()
}

export const config: SubscriberConfig = { event: WORK_DUE_EVENT }
