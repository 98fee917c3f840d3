import type { SibsSettingValues } from "../../accounts/settings"
import type { Report } from "../../attempts/report"
import type { Attempt } from "../../shared/records"
import type { Method } from "../../shared/vocabulary"
import type { SavedChanges } from "../saved-method"
import type { SavedStatus, Usage } from "../vocabulary"

/** All that differs between the kinds of saved method, apart from their calls to SIBS. */
export type SavedRules = {
  method: Method
  setting: keyof SibsSettingValues
  usages: readonly Usage[]
  /** Using it moves money with nobody's approval. */
  isCharge: boolean
  /** A customer may pay with it in a checkout. */
  paysAtCheckout: boolean
  /** What there is to save, once an attempt that was to save one has been paid. */
  savedBy: (attempt: Attempt, report: Report) => (SavedChanges & { status: SavedStatus }) | null
}
