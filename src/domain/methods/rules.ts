import type { SibsSettingValues } from "../accounts/settings"

/** All that differs between the ways to pay. No other rule asks for a method by its name. */
export type MethodRules = {
  /** What SIBS calls it. */
  spgName: string
  /** What an attempt takes from the shopper, beside the order. */
  needs: "phone" | "billing_address" | "nothing"
  /** What follows SIBS' checkout: a push to a phone, a reference to pay later, or SIBS' form. */
  startsWith: "push" | "reference" | "form"
  lifetimeMs: (settings: Pick<SibsSettingValues, "reference_lifetime_hours">) => number
  /** `fast`: the shopper is waiting for the outcome. `slow`: it may take days. */
  pace: "fast" | "slow"
  /** SIBS can hold the money, to be captured later. */
  canHold: boolean
  /** SIBS can call an unpaid attempt off. */
  canWithdraw: boolean
  /** It is paid too late for a cart to wait, so the order is placed first. */
  needsOrder: boolean
}
