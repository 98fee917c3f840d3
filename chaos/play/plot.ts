import type { Method } from "../../src/domain/shared/vocabulary"
import type { Attempt } from "./shopper"
import type { Story } from "./story"

export type Opening = "order_first" | "pay_first" | "draft" | "deposit"

/** It begins once the shopper has an attempt to pay. */
export interface Plot {
  weight: number
  /** One of each is chosen. By default any method, and the order first. */
  methods?: readonly Method[]
  openings?: readonly Opening[]
  hasCode?: boolean
  act: (story: Story, first: Attempt) => Promise<void>
}

/** One that makes its own checkout. */
export interface Tale {
  weight: number
  tell: (story: Story) => Promise<void>
}
