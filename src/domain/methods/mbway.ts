import { MINUTE } from "../shared/time"
import type { MethodRules } from "./rules"

export const MBWAY_LIFETIME_MS = 4 * MINUTE

export const mbway: MethodRules = {
  spgName: "MBWAY",
  needs: "phone",
  startsWith: "push",
  lifetimeMs: () => MBWAY_LIFETIME_MS,
  pace: "fast",
  canHold: true,
  canWithdraw: false,
  needsOrder: false,
}
