import { MINUTE } from "../shared/time"
import type { MethodRules } from "./rules"

export const card: MethodRules = {
  spgName: "CARD",
  needs: "billing_address",
  startsWith: "form",
  lifetimeMs: () => 10 * MINUTE,
  pace: "fast",
  canHold: true,
  canWithdraw: false,
  needsOrder: false,
}
