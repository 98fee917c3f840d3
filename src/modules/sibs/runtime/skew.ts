import type { Logger } from "@medusajs/framework/types"

import { SECOND } from "../../../domain/shared/time"
import type { Counters } from "./counters"

const LARGE_SKEW_MS = 5 * SECOND

/** Takes each reading of this process's skew. A large one is counted for health, and logged once. */
export function skewReporter(counters: Counters, logger: Logger): (skewMs: number) => void {
  let wasLarge = false
  return (skewMs) => {
    const isLarge = Math.abs(skewMs) > LARGE_SKEW_MS
    const side = skewMs > 0 ? "ahead" : "behind"
    if (isLarge) counters.count(`clock_skew:${side}`)
    if (isLarge && !wasLarge) {
      const seconds = Math.round(Math.abs(skewMs) / SECOND)
      logger.warn(`[sibs] This process's clock is ${seconds} s ${side}, by the database's.`)
    }
    wasLarge = isLarge
  }
}
