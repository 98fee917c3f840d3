export const THINGS = [
  "start",
  "completion",
  "capture",
  "refund",
  "release",
  "withdrawal",
  "charge",
] as const
export const WAYS = [
  "lost-after",
  "lost-before",
  "pending",
  "declined-later",
  "killed-before",
  "killed-after",
] as const
export const ACTIONS = ["again", "cancel", "edit", "refund", "cash", "other-method"] as const

/** What is in doubt, how it came to be, and what somebody does before the doubt is over. */
export interface Cell {
  thing: (typeof THINGS)[number]
  way: (typeof WAYS)[number]
  action: (typeof ACTIONS)[number]
}

export const TABLE: Cell[] = THINGS.flatMap((thing) =>
  WAYS.flatMap((way) => ACTIONS.map((action) => ({ thing, way, action })))
)

export function nameOf({ thing, way, action }: Cell): string {
  return `${thing}/${way}/${action}`
}

export function isKilled({ way }: Cell): boolean {
  return way.startsWith("killed")
}

/** Null for a cell that can be played. */
export function whySenseless({ thing, way, action }: Cell): string | null {
  if (thing === "completion" && way === "lost-before") {
    return "A completion's one call is to Status, which does nothing, so before is as after."
  }
  const hasPayment =
    thing === "completion"
      ? way === "declined-later" || way === "killed-after"
      : thing !== "start" && thing !== "charge"
  return action === "refund" && !hasPayment
    ? "Medusa has no payment to refund until the doubt is over."
    : null
}
