import type { Action, Ask, Cart, Evidence } from "../check/evidence"
import type { Channel } from "../stage/goods"

export interface CartNote extends Cart {
  channel: Channel
  /** The Admin API's request that undoes what spoiled it. */
  mend?: [path: string, body: object]
}

export interface JournalEntry {
  at: Date
  /** The number of a payment, or null for a fault that hit the whole store. */
  story: number | null
  text: string
}

/** What the run did, for the checker and for the history of a failure. */
export class Journal {
  readonly entries: JournalEntry[] = []
  /** Those that the simulator does not count itself. */
  readonly faults: Record<string, number> = {}
  /** By the id of its cart or order. */
  readonly storyOf = new Map<string, number>()
  readonly asks: Ask[] = []
  readonly carts = new Map<string, CartNote>()
  readonly actions: Action[] = []
  readonly placements: Evidence["placements"] = []
  readonly secondAsks: Evidence["secondAsks"] = []
  /** By SIBS' id: the orders that the merchant tried to attach a payment to. */
  readonly attachedTo = new Map<string, string[]>()
  /** By id: Medusa's rows that a person or the store's code wrote, and what each then said. */
  readonly written = new Map<string, { orderId: string; then: string }>()
  /** By SIBS' id: when Status first answered about a payment. */
  readonly firstAnswers = new Map<string, Date>()
  /** The ids, SIBS' or the plugin's, that Status has answered for, if only that it knows none. */
  readonly askedAbout = new Set<string>()
  /** By SIBS' id: payments for which SIBS took another amount than it was asked to. */
  readonly wrongAmounts = new Map<string, number>()
  /** SIBS' ids of the payments that it took back. */
  readonly reversed = new Set<string>()
  /** By order, or by a cart that has none yet: the most that the merchant meant to refund. */
  readonly refundWishes = new Map<string, number>()
  /** By cart, or by an order that has none: the most that SIBS may take for it. */
  readonly takeLimits = new Map<string, number>()
  /** What fails a run whatever the books say, such as a process that ended by itself. */
  readonly failures: string[] = []

  note(story: number | null, text: string): void {
    this.entries.push({ at: new Date(), story, text })
  }

  wishRefund(orderId: string, cents: number): void {
    this.refundWishes.set(orderId, (this.refundWishes.get(orderId) ?? 0) + cents)
  }

  fault(story: number | null, name: string, detail = ""): void {
    this.faults[name] = (this.faults[name] ?? 0) + 1
    this.note(story, `${name} ${detail}`.trim())
  }
}
