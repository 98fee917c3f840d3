import { MINUTE } from "../time"
import type { MethodRules } from "./rules"

export const mbway: MethodRules = {
  spgName: "MBWAY",
  needs: "phone",
  startsWith: "push",
  lifetimeMs: () => 4 * MINUTE,
  pace: "fast",
  canHold: true,
  canWithdraw: false,
}
