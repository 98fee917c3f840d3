import { HOUR } from "../shared/time"
import type { MethodRules } from "./rules"

export const multibanco: MethodRules = {
  spgName: "REFERENCE",
  needs: "nothing",
  startsWith: "reference",
  lifetimeMs: (settings) => settings.reference_lifetime_hours * HOUR,
  pace: "slow",
  canHold: false,
  canWithdraw: true,
  needsOrder: true,
}
