// What would stop a cart from becoming an order, so that no money is asked for it.
import { notAllowed, type Refusal } from "../shared/refusals"

/** Each is given the item or code at fault. For a rule of the store's, it is given the store's words. */
const SENTENCES = {
  cart_incomplete: () =>
    "The cart lacks an item, an e-mail address, a country or a shipping method.",
  cart_changed: () => "The cart has changed. Go back to the shop, and choose how to pay again.",
  item_unavailable: (name) => `"${name}" is no longer sold.`,
  out_of_stock: (name) => `"${name}" is no longer in stock.`,
  stock_held: (name) =>
    `Other shoppers are paying for the last of "${name}". It may come free in a few minutes.`,
  promotion_ended: (name) => `The discount "${name}" has ended or is used up.`,
  promotion_held: (name) =>
    `Other shoppers are paying with the last uses of the discount "${name}". It may come free in a few minutes.`,
  credit_spent: () => "The cart's gift card or store credit has expired, or is used elsewhere.",
  store_rule: (words) => words,
  cart_refused: () => "The shop cannot take this order now. Try again later, or contact the shop.",
} satisfies Record<string, (name: string) => string>

export type ObstacleCode = keyof typeof SENTENCES

/** Why a cart could not become an order, so that no money is asked for it. */
export type SibsCartObstacle = {
  /** New ones can come with any release. */
  code: ObstacleCode
  /** In English. For `store_rule`, it is in the store's own words. */
  message: string
  /** The item's title or the discount's code, where one is at fault. */
  name: string | null
}

export function obstacle(code: ObstacleCode, name?: string): SibsCartObstacle {
  const message = SENTENCES[code](name ?? "")
  return { code, message, name: code === "store_rule" ? null : (name ?? null) }
}

export function refuseCart({ code, message, name }: SibsCartObstacle): Error {
  return notAllowed(message, code, name === null ? undefined : { name })
}

/** The obstacle that a refusal stands for, if it is one of `refuseCart`. */
export function obstacleOf({ code, message, details }: Refusal): SibsCartObstacle | null {
  const name = details?.name?.toString() ?? null
  return Object.hasOwn(SENTENCES, code) ? { code: code as ObstacleCode, message, name } : null
}

/** Something limited that completing a cart uses up: stock, a code's uses or budget, or credit. */
export type Need = {
  kind: "stock" | "promotion" | "credit"
  /** The id of what it draws on. Needs with one key add up. */
  key: string
  name: string
  wanted: number
  left: number
}

/** How much is wanted of each thing, by its key. */
export type Amounts = Record<string, number>

export function amountsOf(needs: readonly Need[]): Amounts {
  const amounts: Amounts = {}
  for (const { key, wanted } of needs) amounts[key] = (amounts[key] ?? 0) + wanted
  return amounts
}

const WHEN_GONE = {
  stock: "out_of_stock",
  promotion: "promotion_ended",
  credit: "credit_spent",
} as const
const WHEN_HELD = {
  stock: "stock_held",
  promotion: "promotion_held",
  credit: "credit_spent",
} as const

/** `held` is what other carts are being paid for. What is gone for good is named first. */
export function findShortage(needs: readonly Need[], held: Amounts = {}): SibsCartObstacle | null {
  const wanted = amountsOf(needs)
  const lacking = (taken: Amounts): Need | undefined =>
    needs.find(({ key, left }) => (wanted[key] ?? 0) + (taken[key] ?? 0) > left)

  const gone = lacking({})
  const short = gone ?? lacking(held)
  return short
    ? obstacle((gone ? WHEN_GONE : WHEN_HELD)[short.kind], short.name || undefined)
    : null
}
