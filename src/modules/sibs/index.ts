import { Module } from "@medusajs/framework/utils"

import { checkMedusaVersion } from "./loaders/check-medusa-version"
import { checkOptions } from "./loaders/check-options"
import { SIBS_MODULE } from "./registration"
import { SibsModuleService } from "./service"

export type { Holdings } from "./ledger/erasure"
export type { CheckedCart } from "./db/cart-holds"
export type { NewAttempt } from "./ledger/starts"
export { checkProviderRegistration, SIBS_MODULE } from "./registration"
export type { AttemptFilters } from "./reports/attempts"
export type { NotificationFilters } from "./reports/notifications"
export type { ProblemFilters } from "./reports/problems"
export { COUNT_CAP, type Paging } from "./reports/paging"
export type { Vitals } from "./reports/vitals"
export { resolveSibs } from "./resolve"
export { type Counter, type CounterName, SETTLE_BUCKETS } from "./runtime/counters"
export { WORK_DUE_EVENT } from "./runtime/waker"
export { fieldError, InvalidSettings } from "./settings/invalid-settings"
export { backoff, type Claimed } from "./db/queue"
export type { ChargeConsent } from "./db/saved-methods"
export type { SibsModuleService }

export default Module(SIBS_MODULE, {
  service: SibsModuleService,
  loaders: [checkMedusaVersion, checkOptions],
})
